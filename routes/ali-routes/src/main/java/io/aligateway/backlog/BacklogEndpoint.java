package io.aligateway.backlog;

import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;

/** The start of a route that works off a {@link Backlog}. Its URI only names it in diagrams. */
public final class BacklogEndpoint extends DefaultEndpoint {

    private final Backlog backlog;
    private final Signal signal;

    private BacklogEndpoint(CamelContext context, String uri, Backlog backlog, Signal signal) {
        this.backlog = backlog;
        this.signal = signal;
        setCamelContext(context);
        setEndpointUri(uri);
    }

    /** Adds the endpoint to the context, and returns its URI. */
    public static String register(CamelContext context, String uri, Backlog backlog, Signal signal) throws Exception {
        context.addEndpoint(uri, new BacklogEndpoint(context, uri, backlog, signal));
        return uri;
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        return new BacklogConsumer(this, processor, backlog, signal);
    }

    @Override
    public Producer createProducer() {
        throw new UnsupportedOperationException("a backlog is filled through its store");
    }

    @Override
    public boolean isRemote() {
        return false;
    }
}
