package io.aligateway.journal;

import io.aligateway.json.AliJson;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.sql.Engine;
import io.aligateway.sql.Session;
import io.aligateway.sql.SqliteStore;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Where;
import io.aligateway.tree.Trees;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The past events that readers are to get again, and how far each reader has come with them. */
public final class Resends {
    /** No screen of a call is taken to be further than this from another. */
    private static final Duration LONGEST_CALL = Duration.ofDays(1);

    /**
     * The events that were received from one time until before another.
     *
     * @param callId narrows them to the screens of one call
     */
    public record Span(
            Instant since, Instant until, @Nullable String callId) {}

    /**
     * One request.
     *
     * @param lastSeq the newest event that it covers: later ones reach the reader anyway
     * @param atTime with {@code atSeq}, the event that was done last
     */
    public record Resend(
            long number, Span span, long lastSeq, String who, long total, long done, Instant atTime, long atSeq) {
        public Map<String, Object> toTree() {
            return Trees.of(
                    "since",
                    Timestamps.text(span.since()),
                    "until",
                    Timestamps.text(span.until()),
                    "call",
                    span.callId(),
                    "who",
                    who,
                    "count",
                    total,
                    "done",
                    done);
        }
    }

    private final SqliteStore store;

    Resends(SqliteStore store) {
        this.store = store;
    }

    /** The span of the call that a screen belongs to; empty if the journal has no such screen. */
    public Optional<Span> spanOfCall(String screenId) {
        return store.read(sql -> {
            Optional<Span> around = sql.first(
                    "SELECT received_at, json ->> 'callId' FROM event WHERE id = ? AND kind = 'ali'",
                    row -> new Span(
                            Session.time(row, "received_at").minus(LONGEST_CALL),
                            Session.time(row, "received_at").plus(LONGEST_CALL),
                            row.getString(2)),
                    screenId);
            if (around.isEmpty()) {
                return around;
            }
            Where screens = events(around.get(), Set.of(Kind.ALI.key()), Long.MAX_VALUE);
            return sql.first(
                    "SELECT MIN(received_at) AS first, MAX(received_at) AS last FROM event" + screens.clause(),
                    row -> new Span(
                            Session.time(row, "first"),
                            Session.time(row, "last").plusMillis(1),
                            around.get().callId()),
                    screens.values());
        });
    }

    public long count(Span span, Set<String> kinds, long lastSeq) {
        Where events = events(span, kinds, lastSeq);
        return store.read(sql -> sql.first(
                        "SELECT COUNT(*) FROM event INDEXED BY event_by_time" + events.clause(),
                        row -> row.getLong(1),
                        events.values()))
                .orElseThrow();
    }

    /** How far back the journal reaches. */
    public Optional<Instant> oldest() {
        return store.read(sql -> sql.first(
                "SELECT received_at FROM event ORDER BY received_at LIMIT 1", row -> Session.time(row, "received_at")));
    }

    public void add(String reader, Span span, long lastSeq, long total, String who) {
        store.write(sql -> sql.update(
                "INSERT INTO resend (reader, since, until, call_id, last_seq, who, total, at_time) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                reader,
                span.since(),
                span.until(),
                span.callId(),
                lastSeq,
                who,
                total,
                span.since()));
    }

    /** Oldest first. */
    public List<Resend> of(String reader) {
        return store.read(
                sql -> sql.list("SELECT * FROM resend WHERE reader = ? ORDER BY seq", Resends::resend, reader));
    }

    /** Empty once the request is done. */
    public Optional<Event> next(Resend resend, Set<String> kinds) {
        Where events = events(
                        new Span(
                                resend.atTime(),
                                resend.span().until(),
                                resend.span().callId()),
                        kinds,
                        resend.lastSeq())
                .and("(received_at, seq) > (?, ?)", resend.atTime(), resend.atSeq());
        return store.read(sql -> sql.first(
                "SELECT * FROM event INDEXED BY event_by_time" + events.clause() + "ORDER BY received_at, seq LIMIT 1",
                Event::of,
                events.values()));
    }

    /** Moves the request past the event. That a call was delivered once stays on record, whatever became of it this time. */
    public void done(String reader, Resend resend, Event event, String outcome, List<Finding> findings) {
        store.writeLazily(sql -> {
            if (event.kind().equals(Kind.ALI.key())) {
                sql.update(
                        """
                        INSERT INTO delivery (event_id, reader, outcome, occurred_at, findings) VALUES (?, ?, ?, ?, ?)
                        ON CONFLICT DO UPDATE SET outcome = excluded.outcome, occurred_at = excluded.occurred_at, findings = excluded.findings
                        WHERE excluded.outcome = 'delivered' OR outcome <> 'delivered'""",
                        event.id(),
                        reader,
                        outcome,
                        Timestamps.now(),
                        findings.isEmpty() ? null : AliJson.write(findings));
            }
            return sql.update(
                    "UPDATE resend SET done = done + 1, at_time = ?, at_seq = ? WHERE seq = ?",
                    event.receivedAt(),
                    event.seq(),
                    resend.number());
        });
    }

    public void remove(Resend resend) {
        store.write(sql -> sql.update("DELETE FROM resend WHERE seq = ?", resend.number()));
    }

    public void handOver(String from, String to) {
        store.write(sql -> sql.update("UPDATE resend SET reader = ? WHERE reader = ?", to, from));
    }

    /** A copy that was replayed for one reader is not a second event. */
    private static Where events(Span span, Set<String> kinds, long lastSeq) {
        return new Where()
                .and(
                        "received_at >= ? AND received_at < ? AND +seq <= ? AND only_for IS NULL",
                        span.since(),
                        span.until(),
                        lastSeq)
                .and(Engine.SQLITE.isAmong("kind"), kinds)
                .and("instr(json, ?) > 0 AND json ->> 'callId' = ?", span.callId(), span.callId());
    }

    private static Resend resend(ResultSet row) throws SQLException {
        return new Resend(
                row.getLong("seq"),
                new Span(Session.time(row, "since"), Session.time(row, "until"), row.getString("call_id")),
                row.getLong("last_seq"),
                row.getString("who"),
                row.getLong("total"),
                row.getLong("done"),
                Session.time(row, "at_time"),
                row.getLong("at_seq"));
    }
}
