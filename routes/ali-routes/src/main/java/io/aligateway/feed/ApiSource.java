package io.aligateway.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.journal.Ids;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.link.Frame;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.PartRoutes;
import io.aligateway.state.Condition;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.camel.Endpoint;
import org.apache.camel.Message;

/** Messages that are posted to the console's API. Each is answered once the journal has it. */
final class ApiSource extends Source {

    ApiSource() {
        super(Feed.API);
    }

    @Override
    String kind() {
        return Feed.API;
    }

    @Override
    ExternalEndpoint endpoint(FeedPart feed) {
        return ExternalEndpoint.of(
                feed.context().camel(), Posting.uriOf(feed.id().name()));
    }

    @Override
    PartRoutes.Steps open(FeedPart feed, Endpoint endpoint, Runnable stored) {
        return route -> route.to(feed.store(FeedPart.FRAMES, exchange -> {
            Message message = exchange.getMessage();
            message.setBody(store(feed.settings(), feed.context().journal(), message.getMandatoryBody(Posting.class)));
            stored.run();
        }));
    }

    @Override
    Optional<Condition> condition() {
        return Optional.empty();
    }

    private static Posting.Receipt store(Feed feed, Journal journal, Posting posting) {
        String id = posting.key() == null
                ? Ids.next()
                : UUID.nameUUIDFromBytes(String.join("\n", feed.name(), posting.sender(), posting.key())
                                .getBytes(UTF_8))
                        .toString();
        Frame frame = whole(feed.decoder(), posting.body());
        Optional<StoredFrame> earlier = journal.posted(id);
        StoredFrame stored = earlier.orElseGet(() -> journal.appendOnce(
                id, feed.name(), posting.sender() + " at " + posting.address(), frame, posting.position()));
        boolean same = Arrays.equals(stored.frame().bytes(), frame.bytes())
                && Objects.equals(stored.position(), posting.position());
        Posting.Outcome outcome = earlier.isPresent() ? Posting.Outcome.REPEATED : Posting.Outcome.STORED;
        return new Posting.Receipt(same ? outcome : Posting.Outcome.CONFLICT, id, feed.decode(feed.receive(stored)));
    }
}
