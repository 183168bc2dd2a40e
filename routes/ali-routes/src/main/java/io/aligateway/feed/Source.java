package io.aligateway.feed;

import io.aligateway.camel.AliConstants;
import io.aligateway.link.Frame;
import io.aligateway.part.Claim;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.PartLink;
import io.aligateway.part.PartRoutes;
import io.aligateway.state.Condition;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;

/** Where a feed's frames come from. Each kind has its own defaults, its way of confirming a frame, and its health. */
public abstract sealed class Source permits LinkSource, KafkaSource, OtherSource {
    final String uri;

    Source(String uri) {
        this.uri = uri;
    }

    public static Source of(String uri) {
        if (PartLink.isUri(uri)) {
            return new LinkSource(uri);
        }
        return uri.startsWith("kafka:") ? new KafkaSource(uri) : new OtherSource(uri);
    }

    /**
     * The URI with the options that the feed of this name needs.
     *
     * @throws IllegalArgumentException if one of its own could lose a call
     */
    public String withDefaults(String feed) {
        return uri;
    }

    List<Claim> claims() {
        return List.of();
    }

    abstract String kind();

    ExternalEndpoint endpoint(FeedPart feed) throws Exception {
        return ExternalEndpoint.of(feed.context().camel(), uri);
    }

    /** The steps that put what the endpoint delivers into the journal, and then run {@code stored}. */
    abstract PartRoutes.Steps open(FeedPart feed, Endpoint endpoint, Runnable stored);

    /** What is known of it besides that its route runs. */
    abstract Optional<Condition> condition();

    Optional<PartLink> link() {
        return Optional.empty();
    }

    static void append(FeedPart feed, Message message) throws InvalidPayloadException {
        Frame frame = message.getBody() instanceof Frame cut
                ? cut
                : feed.settings().decoder().single(message.getMandatoryBody(byte[].class));
        feed.context()
                .journal()
                .append(feed.id().name(), message.getHeader(AliConstants.PEER, "", String.class), frame);
    }
}
