package io.aligateway.feed;

import io.aligateway.camel.AliConstants;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.part.PartRoutes;
import io.aligateway.state.Condition;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.TypeConversionException;
import org.jspecify.annotations.Nullable;

/** Any other Camel endpoint. Each of its messages must be one frame; what becomes of one that fails is its own affair. */
final class OtherSource extends Source {
    private volatile @Nullable Condition failure;

    OtherSource(String uri) {
        super(uri);
    }

    @Override
    String kind() {
        return "other";
    }

    @Override
    PartRoutes.Steps open(FeedPart feed, Endpoint endpoint, Runnable stored) {
        return route -> route.to(feed.store(FeedPart.FRAMES, exchange -> {
            try {
                append(feed, exchange.getMessage());
                failure = null;
                stored.run();
            } catch (InvalidPayloadException | TypeConversionException | AliFormatException e) {
                failure = Condition.down("its last message was not one frame, and was left with its source");
                throw e;
            }
        }));
    }

    @Override
    Optional<Condition> condition() {
        return Optional.ofNullable(failure);
    }

    private static void append(FeedPart feed, Message message) throws InvalidPayloadException {
        Frame frame = message.getBody() instanceof Frame cut
                ? cut
                : single(feed.settings().decoder(), message.getMandatoryBody(byte[].class));
        feed.context()
                .journal()
                .append(feed.id().name(), message.getHeader(AliConstants.PEER, "", String.class), frame);
    }
}
