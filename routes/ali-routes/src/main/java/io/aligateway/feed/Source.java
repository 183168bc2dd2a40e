package io.aligateway.feed;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.part.Claim;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.PartLink;
import io.aligateway.part.PartRoutes;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.state.Condition;
import io.aligateway.text.Encoding;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Endpoint;

/** Where a feed's frames come from. Each kind has its own defaults, its way of confirming a frame, and its health. */
public abstract sealed class Source permits LinkSource, KafkaSource, ApiSource, OtherSource {
    final String uri;

    Source(String uri) {
        this.uri = uri;
    }

    public static Source of(String uri) {
        if (PartLink.isUri(uri)) {
            return new LinkSource(uri);
        }
        if (uri.equals(Feed.API)) {
            return new ApiSource();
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

    /** For a source that cannot be left with a bad message: what is neither JSON, PIDF-LO nor one spill is kept whole, as damaged. */
    static Frame whole(SpillDecoder decoder, byte[] message) {
        if (Encoding.decode(message).stripLeading().startsWith("{")) {
            return Frame.sound(message, 0);
        }
        try {
            Frame frame = single(decoder, message);
            return frame.damage() == null ? frame : Frame.damaged(message, 0, frame.damage(), frame.cause());
        } catch (AliFormatException | UncheckedIOException e) {
            return Frame.damaged(
                    message, 0, Damage.NOISE, "it must hold one spill, one PIDF-LO document, or one message as JSON");
        }
    }

    static Frame single(SpillDecoder decoder, byte[] message) {
        return Xml.recognises(message) ? Frame.sound(message, 0) : decoder.single(message);
    }
}
