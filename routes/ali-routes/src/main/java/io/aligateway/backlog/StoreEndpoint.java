package io.aligateway.backlog;

import org.apache.camel.AsyncCallback;
import org.apache.camel.AsyncProcessor;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.AsyncProcessorConverterHelper;
import org.apache.camel.support.DefaultAsyncProducer;
import org.apache.camel.support.DefaultEndpoint;

/** A place in one of the gateway's stores, which a route writes to or asks. Its operation may be an {@link AsyncProcessor}. */
public final class StoreEndpoint extends DefaultEndpoint {
    private final Processor operation;

    public StoreEndpoint(CamelContext context, String uri, Processor operation) {
        this.operation = operation;
        setCamelContext(context);
        setEndpointUri(uri);
    }

    @Override
    public Producer createProducer() {
        AsyncProcessor asynchronous = AsyncProcessorConverterHelper.convert(operation);
        return new DefaultAsyncProducer(this) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                return asynchronous.process(exchange, callback);
            }
        };
    }

    @Override
    public org.apache.camel.Consumer createConsumer(Processor processor) {
        throw new UnsupportedOperationException("what waits in a store is read through a backlog");
    }

    @Override
    public boolean isRemote() {
        return false;
    }
}
