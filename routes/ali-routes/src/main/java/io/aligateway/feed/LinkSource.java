package io.aligateway.feed;

import io.aligateway.camel.AliConstants;
import io.aligateway.link.Frame;
import io.aligateway.part.Claim;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartLink;
import io.aligateway.part.PartRoutes;
import io.aligateway.state.Condition;
import java.util.List;
import java.util.Optional;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.support.AsyncProcessorSupport;
import org.jspecify.annotations.Nullable;

/** An {@code ali-tcp} or {@code ali-serial} link. It acknowledges a frame once the route has stored it. */
final class LinkSource extends Source {
    private volatile @Nullable PartLink link;

    LinkSource(String uri) {
        super(uri);
    }

    @Override
    List<Claim> claims() {
        return PartLink.claims(uri);
    }

    @Override
    String kind() {
        return PartLink.KIND;
    }

    @Override
    PartRoutes.Steps open(FeedPart feed, Endpoint endpoint, Runnable stored) {
        PartLink opened = new PartLink(feed, endpoint);
        link = opened;
        opened.endpoint().setRouteDamaged(true);
        opened.endpoint().routeNeverBlocks();
        opened.endpoint().cutFor(feed.settings().decoder());
        // Woken any sooner, the decoder would compete with the ACK for a processor.
        opened.status().afterEachFrame(stored);
        PartContext context = feed.context();
        // A gateway that died between storing a frame and answering it will be sent that frame again.
        if (context.afterCrash() && !context.camel().isStarted()) {
            context.journal()
                    .lastFrames(feed.id().name())
                    .forEach(last ->
                            opened.endpoint().retransmissions().expect(last.peer(), last.frame(), last.receivedAt()));
        }
        return route -> route.to(feed.store(FeedPart.FRAMES, submission(feed)));
    }

    /** Hands the frame to the group commit, whose end goes on with the route. */
    @SuppressWarnings("FutureReturnValueIgnored") // a failure comes as the result
    private static Processor submission(FeedPart feed) {
        return new AsyncProcessorSupport() {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                Message message = exchange.getMessage();
                feed.context()
                        .journal()
                        .submit(
                                feed.id().name(),
                                message.getHeader(AliConstants.PEER, "", String.class),
                                message.getBody(Frame.class))
                        .thenAccept(failure -> {
                            failure.ifPresent(exchange::setException);
                            callback.done(false);
                        });
                return false;
            }
        };
    }

    @Override
    Optional<Condition> condition() {
        return link().map(PartLink::condition);
    }

    @Override
    Optional<PartLink> link() {
        return Optional.ofNullable(link);
    }
}
