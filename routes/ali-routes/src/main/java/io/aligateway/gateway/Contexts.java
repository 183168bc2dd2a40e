package io.aligateway.gateway;

import io.aligateway.destination.Destination;
import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.ExplicitCamelContextNameStrategy;
import org.apache.camel.spi.ModelToXMLDumper;

/** Makes CamelContexts with the gateway's defaults, for running and for checking alike. */
final class Contexts {
    private static final long STOP_TIMEOUT_SECONDS = 40;

    private Contexts() {}

    static DefaultCamelContext forChecking() {
        DefaultCamelContext camel = new DefaultCamelContext(false);
        camel.disableJMX();
        camel.setAutoStartup(false);
        return built(camel);
    }

    /** The tracer is on standby, so that Hawtio offers it. It keeps nothing until an admin starts it. */
    static DefaultCamelContext forRunning() {
        DefaultCamelContext camel = built(new DefaultCamelContext(false));
        camel.setNameStrategy(new ExplicitCamelContextNameStrategy("ali-gateway"));
        camel.getShutdownStrategy().setTimeout(STOP_TIMEOUT_SECONDS);
        camel.setBacklogTracingStandby(true);
        camel.addRoutePolicyFactory(FailedExchanges::forRoute);
        camel.getCamelContextExtension().addContextPlugin(ModelToXMLDumper.class, new DiagramDumper());
        return camel;
    }

    private static DefaultCamelContext built(DefaultCamelContext camel) {
        camel.build();
        camel.setStartupSummaryLevel(StartupSummaryLevel.Off);
        camel.setStreamCaching(false);
        Destination.prepare(camel);
        return camel;
    }
}
