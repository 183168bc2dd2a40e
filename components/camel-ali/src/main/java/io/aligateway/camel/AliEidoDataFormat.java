package io.aligateway.camel;

import io.aligateway.ng911.data.Site;
import io.aligateway.ng911.eido.Eido;
import io.aligateway.output.OutputFormat;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.Configurer;
import org.apache.camel.spi.annotations.Dataformat;
import org.jspecify.annotations.Nullable;

/** A call's screen to an EIDO, the incident document of NG9-1-1. Given as a map with its {@code callId}, a rebid updates its call's incident. */
@Dataformat("ali-eido")
@Configurer
public class AliEidoDataFormat extends OutputDataFormat {

    private @Nullable String domain;

    public AliEidoDataFormat() {
        this(new Eido(Site.UNCONFIGURED));
    }

    /** With a writer that is set up already. */
    public AliEidoDataFormat(OutputFormat writer) {
        super("eido", writer);
    }

    @Override
    void marshalValues(Exchange exchange, Map<String, @Nullable Object> values, OutputStream out) throws IOException {
        Object earlier = values.remove(Eido.EARLIER_SCREENS);
        marshalDelivery(exchange, values, Trees.of(Eido.EARLIER_SCREENS, earlier), out);
    }

    public @Nullable String getDomain() {
        return domain;
    }

    /** The agency's domain, which names it in each EIDO. */
    public void setDomain(String domain) {
        use(new Eido(Site.UNCONFIGURED.withDomain(domain)));
        this.domain = domain;
    }
}
