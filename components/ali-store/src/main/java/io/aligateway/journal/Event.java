package io.aligateway.journal;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A decoded message in the journal.
 *
 * @param seq its place in the journal; 0 before it is stored
 * @param source the feed's name
 */
public record Event(
        long seq,
        String id,
        String source,
        Instant receivedAt,
        String kind,
        @Nullable Long frameSeq,
        String json) {

    public static Event of(StoredFrame frame, AliMessage message) {
        return new Event(
                0,
                frame.id(),
                frame.feed(),
                frame.receivedAt(),
                message.kind().key(),
                frame.seq(),
                AliJson.write(message));
    }

    /** Something that has just happened, and came from no frame. */
    public static Event now(String source, String kind, String json) {
        return new Event(0, UUID.randomUUID().toString(), source, Timestamps.now(), kind, null, json);
    }

    /** Leaves the caller's data out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "Event[" + seq + ", " + kind + " from " + source + "]";
    }
}
