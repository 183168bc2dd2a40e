package io.aligateway.backlog;

import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a backlog's {@link Worker} its thread, for as long as the route is started. */
final class BacklogConsumer extends DefaultConsumer {
    private static final Logger LOG = LoggerFactory.getLogger(BacklogConsumer.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(12);

    private final BacklogEndpoint endpoint;
    private @Nullable Worker worker;
    private @Nullable ExecutorService thread;

    BacklogConsumer(BacklogEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        worker = endpoint.newWorker(this);
        thread = endpoint.getCamelContext().getExecutorServiceManager().newSingleThreadExecutor(this, getRouteId());
        thread.execute(worker);
    }

    @Override
    protected void doStop() throws Exception {
        if (worker != null && thread != null) {
            if (worker.askToStop()) {
                thread.shutdownNow();
            }
            thread.shutdown();
            thread.awaitTermination(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            try {
                worker.dismiss();
            } catch (IOException | StoreException e) {
                LOG.warn("{} may do some of its work again: {}", getRouteId(), Failures.describe(e));
            }
            endpoint.getCamelContext().getExecutorServiceManager().shutdownNow(thread);
        }
        super.doStop();
    }

    /** On another thread, since stopping a route waits for the worker's. A reload may have replaced the route meanwhile. */
    @SuppressWarnings("ReferenceEquality") // a consumer is known by its identity
    void stopRouteLater() {
        CamelContext camel = endpoint.getCamelContext();
        new Thread(
                        () -> {
                            try {
                                Route route = camel.getRoute(getRouteId());
                                if (route != null && route.getConsumer() == this) {
                                    camel.getRouteController().stopRoute(getRouteId());
                                }
                            } catch (Exception e) {
                                LOG.debug("{} could not be marked as stopped: {}", getRouteId(), Failures.describe(e));
                            }
                        },
                        "stop-" + getRouteId())
                .start();
    }
}
