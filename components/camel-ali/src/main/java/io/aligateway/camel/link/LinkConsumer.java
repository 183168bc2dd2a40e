package io.aligateway.camel.link;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.AliConstants;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Routes each frame, or each bid, of each connection. */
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
                endpoint.isAck() || endpoint.isBids(),
                endpoint.isBids() ? this::answerBids : this::receiveFrames);
    }

    @Override
    protected void doStop() throws Exception {
        if (link != null) {
            link.stop();
        }
        link = null;
        super.doStop();
    }

    private Conversation receiveFrames(Connection connection) {
        return new Receiver(
                connection,
                endpoint,
                frame -> route(frame, frame.rejection(), connection, Message::getExchange)
                        .thenApply(Optional::isPresent));
    }

    private Conversation answerBids(Connection connection) {
        return new BidAnswerer(
                connection,
                endpoint,
                (body, rejection) -> route(
                                body,
                                rejection,
                                connection,
                                reply -> rejection == null ? reply.getBody(Frame.class) : null)
                        .join()
                        .orElse(null));
    }

    /** What is wanted of the routed message; empty unless the route has taken charge of it. One with a rejection goes straight to the error handler, unless the route wants it. */
    private <T> CompletableFuture<Optional<T>> route(
            Object body, @Nullable Rejection rejection, Connection connection, Function<Message, @Nullable T> result) {
        Exchange exchange = createExchange(false);
        exchange.getMessage().setBody(body);
        exchange.getMessage().setHeader(AliConstants.PEER, connection.wire().peer());
        if (body instanceof Frame frame) {
            exchange.getMessage().setHeader(AliConstants.OFFSET, frame.offset());
        }
        if (rejection != null && endpoint.isRouteDamaged()) {
            exchange.getMessage().setHeader(AliConstants.ERROR_CODE, rejection.code());
            exchange.setProperty(Exchange.EXCEPTION_CAUGHT, new AliFormatException(rejection));
        } else if (rejection != null) {
            exchange.setException(new AliFormatException(rejection));
        }
        return CompletableFuture.completedFuture(exchange)
                .thenCompose(getAsyncProcessor()::processAsync)
                .thenApply(
                        routed -> Optional.<T>ofNullable(isAccepted(routed) ? result.apply(routed.getMessage()) : null))
                .handle((wanted, failure) -> {
                    releaseExchange(exchange, false);
                    if (failure != null) {
                        getExceptionHandler()
                                .handleException(
                                        "A message from " + connection.wire().peer() + " could not be routed",
                                        failure.getCause());
                    }
                    return failure == null ? wanted : Optional.empty();
                });
    }

    /** An error handler may have only logged the frame, so being handled earns no ACK unless the route says so. */
    private static boolean isAccepted(Exchange exchange) {
        Boolean told = exchange.getMessage().getHeader(AliConstants.ACKNOWLEDGE, Boolean.class);
        boolean handled = exchange.getExchangeExtension().isErrorHandlerHandledSet()
                && exchange.getExchangeExtension().isErrorHandlerHandled();
        return !exchange.isFailed() && !exchange.isRollbackOnly() && requireNonNullElse(told, !handled);
    }
}
