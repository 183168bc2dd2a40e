package io.aligateway.feed;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Batches;
import io.aligateway.journal.DecodedFrame;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.link.Damage;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Kind;
import io.aligateway.model.NoScreen;
import io.aligateway.model.Rejection;
import io.aligateway.state.Condition;
import io.aligateway.state.Streak;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The frames of a feed that wait in the journal, and what has become of the last ones. */
final class Undecoded implements Backlog {
    /** Small, because a frame's ACK may have to wait while a batch is published, and a quiet feed's call for a batch of every other feed. */
    private static final int BATCH = 8;

    private final Feed feed;
    private final Journal journal;
    private final Runnable withoutScreen;
    private final Streak screens = new Streak("screens were rejected");
    private List<Received> batch = List.of();

    /** The last screens are read again with today's layouts, so that neither a restart nor a reload says more than is known. */
    Undecoded(Feed feed, Journal journal, Runnable withoutScreen) {
        this.withoutScreen = withoutScreen;
        this.feed = feed;
        this.journal = journal;
        journal.lastScreens(feed.name(), Streak.LIMIT).forEach(frame -> judge(feed.decode(feed.receive(frame))));
    }

    Optional<Condition> problem() {
        return screens.problem();
    }

    @Override
    public @Nullable List<Object> next() {
        batch = journal.undecoded(feed.name(), BATCH).stream()
                .map(feed::receive)
                .toList();
        return batch.isEmpty() ? null : batch.stream().map(Received::content).toList();
    }

    /**
     * Stores the batch's messages as events and its rejections as errors, in one transaction. A call record without a screen is neither.
     *
     * @return the number of rejections
     */
    int publish(List<AliMessage> messages) {
        List<DecodedFrame> decoded = new ArrayList<>();
        List<ErrorEntry> rejected = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            if (messages.get(i) instanceof Rejection rejection) {
                rejected.add(ErrorEntry.ofFrame(batch.get(i).stored(), rejection));
            } else if (messages.get(i).kind() != Kind.NO_SCREEN) {
                decoded.add(batch.get(i).as(messages.get(i)));
            }
        }
        journal.publish(Batches.last(batch).stored(), decoded, rejected);
        messages.forEach(this::judge);
        messages.stream().filter(new NoScreen(true)::equals).forEach(record -> withoutScreen.run());
        return rejected.size();
    }

    /** Heartbeats and erases look the same in every layout, and noise is no screen: neither says whether screens get through. */
    private void judge(AliMessage message) {
        if (message instanceof Rejection rejection && !rejection.code().equals(Damage.NOISE.code())) {
            screens.failed(rejection.code());
        } else if (message.kind() == Kind.ALI || message.kind() == Kind.NOT_FOUND) {
            screens.succeeded();
        }
    }
}
