package io.aligateway.camel.link;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.AliConstants;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.wire.Wire;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Routes each frame of each connection. */
final class LinkConsumer extends DefaultConsumer {

    private final LinkEndpoint endpoint;
    private @Nullable Link link;

    LinkConsumer(LinkEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        link = Link.start(
                endpoint,
                endpoint.isAck(),
                (connection, stopping) ->
                        new Receiver(connection, endpoint, frame -> route(frame, connection.wire())).run(stopping));
    }

    @Override
    protected void doStop() throws Exception {
        if (link != null) {
            link.stop();
        }
        link = null;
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
