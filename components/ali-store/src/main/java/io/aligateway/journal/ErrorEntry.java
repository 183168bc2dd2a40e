package io.aligateway.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Rejection;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that was refused or could not be delivered, with all that is needed to see why.
 *
 * @param number what people call it by; 0 before it is stored
 * @param id the same each time the same thing fails, so that work done again leaves one entry
 * @param sourceType {@code feed}, {@code carrier}, {@code sink}, {@code upload}, {@code msag}, {@code service} or {@code dynamic}
 * @param origin the sender's address, the archived file, or the event's id
 * @param journalSeq for a feed its frame, and for a sink its event
 * @param resolution {@code replayed} or {@code dismissed}; null while it is open
 */
@SuppressWarnings("ArrayRecordComponent") // the bytes only pass through, to the store and back
public record ErrorEntry(
        long number,
        String id,
        Instant occurredAt,
        String sourceType,
        String source,
        String origin,
        Rejection rejection,
        byte[] raw,
        @Nullable Long journalSeq,
        @Nullable String resolution) {

    public static final String FEED = "feed";
    public static final String CARRIER = "carrier";
    public static final String SINK = "sink";
    public static final String MSAG = "msag";

    public static ErrorEntry ofFrame(StoredFrame frame, Rejection rejection) {
        return new ErrorEntry(
                0,
                frame.id(),
                frame.receivedAt(),
                FEED,
                frame.feed(),
                frame.peer(),
                rejection,
                frame.frame().bytes(),
                frame.seq(),
                null);
    }

    /** An entry for something that is not in the journal. */
    public static ErrorEntry of(
            String id, String sourceType, String source, String origin, Rejection rejection, byte[] raw) {
        return new ErrorEntry(0, id, Timestamps.now(), sourceType, source, origin, rejection, raw, null, null);
    }

    /** {@code occasion} tells a resend of the event from its first sending, for which it is empty. */
    public static ErrorEntry ofEvent(String sink, Event event, String occasion, String code, String cause) {
        return new ErrorEntry(
                0,
                sink + ":" + event.id() + ":" + event.seq() + occasion,
                Timestamps.now(),
                SINK,
                sink,
                event.id(),
                new Rejection(code, "a message of kind " + event.kind() + ": " + cause, 0, null),
                event.json().getBytes(UTF_8),
                event.seq(),
                null);
    }

    /** The entry as JSON, with its raw bytes in Base64. */
    public Map<String, Object> toTree() {
        Map<String, Object> tree = Trees.of(
                "number",
                number,
                "occurredAt",
                Timestamps.text(occurredAt),
                "sourceType",
                sourceType,
                "source",
                source,
                "origin",
                origin);
        tree.putAll(Trees.of(
                "code",
                rejection.code(),
                "message",
                rejection.message(),
                "offset",
                rejection.offset(),
                "record",
                rejection.record()));
        tree.putAll(
                Trees.of("resolution", resolution, "raw", Base64.getEncoder().encodeToString(raw)));
        return tree;
    }

    static ErrorEntry of(ResultSet row) throws SQLException {
        Rejection rejection = new Rejection(
                row.getString("code"),
                row.getString("message"),
                row.getLong("byte_offset"),
                Session.nullableLong(row, "record"));
        return new ErrorEntry(
                row.getLong("seq"),
                row.getString("id"),
                Timestamps.parse(row.getString("occurred_at")),
                row.getString("source_type"),
                row.getString("source"),
                row.getString("origin"),
                rejection,
                requireNonNullElse(row.getBytes("raw"), new byte[0]),
                Session.nullableLong(row, "journal_seq"),
                row.getString("resolution"));
    }
}
