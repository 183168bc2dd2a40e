package io.aligateway.camel.link;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.AliConstants;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.wire.Wire;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Routes each frame of each connection. A connection has a thread of its own, so its order holds and it delays no other. */
final class LinkConsumer extends DefaultConsumer {

    private static final long STOP_TIMEOUT_SECONDS = 20;

    private final LinkEndpoint endpoint;
    private @Nullable Transport transport;
    private @Nullable ExecutorService threads;

    LinkConsumer(LinkEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        ExecutorService pool =
                endpoint.getCamelContext().getExecutorServiceManager().newCachedThreadPool(this, "AliLink");
        threads = pool;
        transport = endpoint.newTransport();
        transport.start(
                wire -> pool.execute(new Receiver(wire, endpoint, frame -> route(frame, wire), pool::isShutdown)));
    }

    /** Lets each connection finish and answer what it has received, before it is closed. */
    @Override
    protected void doStop() throws Exception {
        if (threads != null) {
            threads.shutdown();
            threads.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
            endpoint.getCamelContext().getExecutorServiceManager().shutdownNow(threads);
        }
        if (transport != null) {
            transport.stop();
        }
        super.doStop();
    }

    /** Whether the route has taken charge of the frame. A damaged one goes straight to the route's error handler. */
    private boolean route(Frame frame, Wire wire) {
        Exchange exchange = createExchange(false);
        try {
            exchange.getMessage().setBody(frame);
            exchange.getMessage().setHeader(AliConstants.PEER, wire.peer());
            exchange.getMessage().setHeader(AliConstants.OFFSET, frame.offset());
            Rejection damage = frame.rejection();
            if (damage != null) {
                exchange.setException(new AliFormatException(damage));
            }
            getProcessor().process(exchange);
            return isAccepted(exchange);
        } catch (Exception e) {
            getExceptionHandler().handleException("A frame from " + wire.peer() + " could not be routed", e);
            return false;
        } finally {
            releaseExchange(exchange, false);
        }
    }

    /** An error handler may have only logged the frame, so being handled earns no ACK unless the route says so. */
    private static boolean isAccepted(Exchange exchange) {
        Boolean told = exchange.getMessage().getHeader(AliConstants.ACKNOWLEDGE, Boolean.class);
        boolean handled = exchange.getExchangeExtension().isErrorHandlerHandledSet()
                && exchange.getExchangeExtension().isErrorHandlerHandled();
        return !exchange.isFailed() && !exchange.isRollbackOnly() && requireNonNullElse(told, !handled);
    }
}
