package io.aligateway.sink;

import static java.util.Objects.requireNonNull;

import io.aligateway.journal.Event;
import io.aligateway.journal.Resends;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The message that a sink keeps failing to deliver, and that holds up those behind it.
 *
 * @param resend the request that it is sent again for; null for a live message
 */
record Blocker(Event event, Resends.@Nullable Resend resend, String cause, int attempts, Instant since) {
    static Blocker after(@Nullable Blocker before, Event event, Resends.@Nullable Resend resend, String cause) {
        boolean same = before != null && before.event().seq() == event.seq();
        return new Blocker(
                event,
                resend,
                Secrets.masked(cause),
                same ? requireNonNull(before).attempts() + 1 : 1,
                same ? requireNonNull(before).since() : Timestamps.now());
    }

    Map<String, Object> toTree() {
        return Trees.of(
                "id",
                event.id(),
                "kind",
                event.kind(),
                "receivedAt",
                Timestamps.text(event.receivedAt()),
                "resent",
                resend == null ? null : true,
                "cause",
                cause,
                "attempts",
                attempts,
                "since",
                Timestamps.text(since));
    }
}
