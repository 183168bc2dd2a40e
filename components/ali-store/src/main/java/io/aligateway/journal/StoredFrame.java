package io.aligateway.journal;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Encoding;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A frame in the journal.
 *
 * @param id unique across gateways; whatever is made of the frame keeps it
 * @param origin its feed at the gateway that relayed it; null if it arrived here on a link
 * @param position the answering position that it was posted with, if any
 */
public record StoredFrame(
        long seq,
        String id,
        String feed,
        @Nullable String origin,
        Instant receivedAt,
        String peer,
        Frame frame,
        @Nullable String position) {

    /** The feed that its message is said to be from. */
    String source() {
        return requireNonNullElse(origin, feed);
    }

    /** Its message as JSON, if that is what was relayed in place of a spill; else null. */
    public @Nullable String json() {
        String text = origin == null || frame.isDelimited() ? "" : Encoding.decode(frame.bytes());
        return text.stripLeading().startsWith("{") ? text : null;
    }

    static StoredFrame of(ResultSet row) throws SQLException {
        String damage = row.getString("damage");
        byte[] raw = row.getBytes("raw");
        long offset = row.getLong("byte_offset");
        Frame frame = damage == null
                ? Frame.sound(raw, offset)
                : Frame.damaged(raw, offset, Damage.withCode(damage).orElseThrow(), row.getString("cause"));
        return new StoredFrame(
                row.getLong("seq"),
                row.getString("id"),
                row.getString("feed"),
                row.getString("origin"),
                Timestamps.parse(row.getString("received_at")),
                row.getString("peer"),
                frame,
                row.getString("position"));
    }
}
