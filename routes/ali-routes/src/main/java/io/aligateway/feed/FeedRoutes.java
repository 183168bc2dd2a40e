package io.aligateway.feed;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Signal;
import io.aligateway.camel.AliConstants;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.Journal;
import io.aligateway.kafka.KafkaRecords;
import io.aligateway.kafka.KafkaUris;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.secret.Secrets;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;

/**
 * A feed's two routes. The first only stores, so that the ACK waits for the disk and for nothing else; the second
 * decodes what the first has stored.
 */
public final class FeedRoutes extends RouteBuilder {

    /** Small, because a frame's ACK may have to wait while a batch is published. */
    private static final int BATCH = 8;

    private final Feed feed;
    private final Journal journal;

    private final Signal stored = new Signal();

    public FeedRoutes(Feed feed, Journal journal) {
        this.feed = feed;
        this.journal = journal;
    }

    @Override
    public void configure() throws Exception {
        String name = feed.name();
        Decoding decoding = new Decoding(feed, journal);

        from(BacklogEndpoint.register(
                        getContext(),
                        "journal://frames/" + name,
                        Backlog.ofBatches(() -> journal.undecoded(name, BATCH)),
                        stored))
                .routeId("decode-" + name)
                .routeDescription("Decodes the stored frames of " + name)
                .errorHandler(noErrorHandler())
                .process(decoding::decode)
                .id(name + "-decode")
                .filter(simple(Batches.HAS_ANY))
                .id(name + "-any-rejected")
                .to(ErrorRoute.URI)
                .id(name + "-to-error-channel")
                .end()
                .process(decoding::publish)
                .id(name + "-publish");

        RouteDefinition route = from(Secrets.reference(getContext(), "feed-" + name, feed.uri()))
                .routeId("feed-" + name)
                .routeDescription("Stores each frame of " + name + " before it is acknowledged");
        if (KafkaUris.isOne(feed.uri())) {
            KafkaRecords records = new KafkaRecords(name, journal, stored::raise);
            route.errorHandler(noErrorHandler())
                    .process(records::store)
                    .id(name + "-store-raw-frame")
                    .process(records::commit)
                    .id(name + "-commit-offset");
            return;
        }
        if (getContext().getEndpoint(feed.uri()) instanceof LinkEndpoint link) {
            // Woken any sooner, the decoder would compete with the ACK for a processor.
            link.status().afterEachFrame(stored::raise);
        }
        route.onException(AliFormatException.class)
                .id(name + "-damaged")
                .handled(true)
                .process(this::store)
                .id(name + "-store-damaged-bytes")
                .end()
                .process(this::store)
                .id(name + "-store-raw-frame");
    }

    private void store(Exchange exchange) throws InvalidPayloadException {
        Message message = exchange.getMessage();
        journal.append(
                feed.name(),
                message.getHeader(AliConstants.PEER, "", String.class),
                message.getMandatoryBody(Frame.class));
        if (!(exchange.getFromEndpoint() instanceof LinkEndpoint)) {
            stored.raise();
        }
    }
}
