package io.aligateway.journal;

import io.aligateway.sql.Engine;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Traffic;
import io.aligateway.sql.Where;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an operator asks of the journal. */
public final class JournalViews {

    private static final Duration STEP = Duration.ofMinutes(1);

    private final Store store;

    JournalViews(Store store) {
        this.store = store;
    }

    public Pending undecoded(String feed) {
        return store.read(sql -> Pending.of(
                sql, "FROM frame WHERE feed = ? AND seq > ?", feed, Cursors.of(sql, Journal.DECODER + feed)));
    }

    public Optional<Instant> lastFrame(String feed) {
        return store.read(sql -> sql.first(
                "SELECT received_at FROM frame WHERE feed = ? ORDER BY seq DESC LIMIT 1",
                row -> Timestamps.parse(row.getString(1)),
                feed));
    }

    public Traffic frames(String feed) {
        return Traffic.of(
                store,
                STEP,
                "SELECT received_at AS moment, 1 AS amount FROM frame INDEXED BY frame_by_time WHERE feed = ? AND received_at >= ?",
                feed);
    }

    public Traffic deliveredCalls(String reader) {
        return Traffic.of(
                store,
                STEP,
                "SELECT occurred_at AS moment, 1 AS amount FROM delivery WHERE reader = ? AND occurred_at >= ? AND outcome = 'delivered'",
                reader);
    }

    /** Empty once retention has removed it. */
    public Optional<StoredFrame> frameOf(String eventId) {
        return store.read(sql -> sql.first(
                "SELECT frame.* FROM event JOIN frame ON frame.seq = event.frame_seq WHERE event.id = ?",
                StoredFrame::of,
                eventId));
    }

    /** A call's first screen, whose id is the call's, and then its last 20 before this one that had the caller's position. */
    public List<Event> earlierScreens(String callId, int sequence) {
        return store.read(sql -> {
            List<Event> screens = sql.list("SELECT * FROM event WHERE id = ? ORDER BY seq LIMIT 1", Event::of, callId);
            screens.addAll(sql.list("""
                    SELECT event.* FROM (
                        SELECT received_at, sequence FROM call_screen
                        WHERE call_id = ?1 AND sequence BETWEEN 2 AND ?2 AND duplicate = 0 AND source = 'caller' ORDER BY sequence DESC LIMIT 20) fix
                    CROSS JOIN event ON event.received_at = fix.received_at AND json ->> 'callId' = ?1 AND json ->> 'sequence' = fix.sequence
                    WHERE only_for IS NULL ORDER BY fix.sequence""", Event::of, callId, sequence - 1));
            return screens;
        });
    }

    /** What a reader did with a call. With no record of that, it is {@code waiting}, or else {@code not-offered}. */
    public Map<String, Object> delivery(String eventId, String reader) {
        return store.read(sql -> {
            List<Map<String, Object>> done = sql.rows(
                    "SELECT outcome, occurred_at AS occurredAt, findings FROM delivery WHERE event_id = ? AND reader = ?",
                    eventId,
                    reader);
            if (!done.isEmpty()) {
                done.get(0).computeIfPresent("findings", (key, json) -> Trees.readValue(json.toString()));
                return done.get(0);
            }
            boolean waiting = sql.first(
                            "SELECT 1 FROM event WHERE id = ? AND seq > ?",
                            row -> true,
                            eventId,
                            Cursors.of(sql, reader))
                    .isPresent();
            return Trees.of("outcome", waiting ? "waiting" : "not-offered");
        });
    }

    /** The calls' screens to which a reader gave one of these outcomes, of those named or else of all. */
    public Set<String> screensWith(String reader, Set<String> outcomes, @Nullable List<String> among, int limit) {
        Where done = new Where()
                .and("reader = ?", reader)
                .and(Engine.SQLITE.isAmong("outcome"), outcomes)
                .and(Engine.SQLITE.isAmong("event_id"), among);
        return store.read(sql -> {
            Set<String> ids = new HashSet<>(sql.list(
                    "SELECT event_id FROM delivery" + done.clause() + "LIMIT ?",
                    row -> row.getString(1),
                    done.values(limit)));
            if (outcomes.contains("waiting")) {
                Where waiting = new Where()
                        .and(
                                "seq > ? AND kind = 'ali' AND COALESCE(only_for, ?) = ?",
                                Cursors.of(sql, reader),
                                reader,
                                reader)
                        .and(Engine.SQLITE.isAmong("id"), among);
                sql.forEach(
                        "SELECT id FROM event" + waiting.clause() + "LIMIT ?",
                        row -> row.getString(1),
                        ids::add,
                        waiting.values(limit));
            }
            return ids;
        });
    }

    /** A part's changes of state, newest first. */
    public List<Map<String, Object>> states(String role, String name, int limit) {
        return store.read(sql -> sql.rows("""
                SELECT received_at AS time, json ->> 'state' AS state, json ->> 'message' AS message FROM event
                WHERE kind = 'link' AND source = ? AND only_for IS NULL AND json ->> 'role' = ? ORDER BY seq DESC LIMIT ?""", name, role, limit));
    }

    /** A source's errors, open or not, newest first. */
    public List<Map<String, Object>> errorsOf(String sourceType, String source, int limit) {
        return store.read(sql -> sql.rows("""
                SELECT seq AS number, occurred_at AS occurredAt, code, message, resolution FROM error
                WHERE source = ? AND source_type = ? ORDER BY seq DESC LIMIT ?""", source, sourceType, limit));
    }

    /** The open errors by source and code, the most recent cause first. */
    public List<Map<String, Object>> causes() {
        return store.read(sql -> sql.rows("""
                SELECT c.source_type AS sourceType, c.source, c.code, c.open AS count, e.seq AS newest, e.occurred_at AS occurredAt, e.message
                FROM error_cause c CROSS JOIN error e ON e.seq = (
                    SELECT seq FROM error INDEXED BY error_open
                    WHERE source = c.source AND code = c.code AND source_type = c.source_type AND resolution IS NULL ORDER BY seq DESC LIMIT 1)
                WHERE c.open > 0 ORDER BY newest DESC"""));
    }

    /** The screens that a reader has yet to get. */
    public Pending screensWaitingFor(String reader) {
        return store.read(sql -> Pending.of(
                sql, "FROM event WHERE seq > ? AND kind = 'ali' AND only_for IS NULL", Cursors.of(sql, reader)));
    }
}
