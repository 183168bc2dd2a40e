package io.aligateway.journal;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Geo;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables {@code call_screen} and {@code call_summary}. A screen with a callback number is placed without reading its call's other screens. */
final class CallTables {

    /** A screen with the {@code seq} of its row. */
    record Row(long seq, CallScreen screen) {}

    private static final String COLUMNS = """
            call_id, sequence, received_at, position, route_key, callback, sender, fingerprint, duplicate, released,
            latitude, longitude, uncertainty, confidence, source""";
    private static final String SCREENS = "SELECT " + COLUMNS + ", seq FROM call_screen ";
    private static final String CALLS = "SELECT " + CallSummary.COLUMNS + " FROM call_summary ";

    private static final String ORIGINALS = SCREENS + """
            earlier INDEXED BY call_screen_by_content
            WHERE route_key = ? AND fingerprint = ? AND received_at BETWEEN ? AND ? AND sender <> ? AND duplicate = 0
            AND NOT EXISTS (SELECT 1 FROM call_screen WHERE call_id = earlier.call_id AND sequence = earlier.sequence AND duplicate = 1)
            ORDER BY (SELECT seq FROM call_screen WHERE call_id = earlier.call_id ORDER BY sequence, seq LIMIT 1) DESC, seq LIMIT 1""";

    private final Session sql;

    CallTables(Session sql) {
        this.sql = sql;
    }

    /** Of the screens that say the same within this time, come from another sender and have no copy yet: the latest call's first. */
    Optional<CallScreen> original(CallScreen screen, Duration within) throws SQLException {
        Instant time = screen.receivedAt();
        return sql.first(
                        ORIGINALS,
                        CallTables::row,
                        screen.routeKey(),
                        screen.fingerprint(),
                        time.minus(within),
                        time.plus(within),
                        screen.sender())
                .map(Row::screen);
    }

    /** The calls on a route key that have this callback number, or with null none, and whose last screen came in this time. */
    List<CallSummary> calls(String routeKey, @Nullable String callback, Instant from, Instant to) throws SQLException {
        return sql.list(
                CALLS + "WHERE route_key = ? AND callback = ? AND last_at BETWEEN ? AND ?",
                CallSummary::of,
                routeKey,
                requireNonNullElse(callback, ""),
                from,
                to);
    }

    Optional<CallSummary> callOf(CallScreen screen) throws SQLException {
        Optional<CallSummary> call = sql.first(
                CALLS
                        + "WHERE call_id = ?1 AND first_seq = (SELECT seq FROM call_screen WHERE call_id = ?1 ORDER BY sequence, seq LIMIT 1)",
                CallSummary::of,
                screen.callId());
        // Retention may have removed the call's first screen.
        return call.isPresent()
                ? call
                : sql.first(
                        CALLS + "WHERE route_key = ? AND call_id = ?",
                        CallSummary::of,
                        screen.routeKey(),
                        screen.callId());
    }

    Optional<Row> screen(long seq) throws SQLException {
        return sql.first(SCREENS + "WHERE seq = ?", CallTables::row, seq);
    }

    List<Row> screens(CallSummary call) throws SQLException {
        return sql.list(SCREENS + "WHERE call_id = ?", CallTables::row, call.callId());
    }

    /** Whether some position still has one of its screens. */
    boolean isHeld(CallSummary call) throws SQLException {
        return sql.first(
                        "SELECT 1 FROM call_screen WHERE call_id = ? AND released = 0 ORDER BY sequence DESC LIMIT 1",
                        row -> true,
                        call.callId())
                .isPresent();
    }

    Row insert(String feed, CallScreen screen) throws SQLException {
        sql.update(
                "INSERT INTO call_screen (feed, " + COLUMNS
                        + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                feed,
                screen.callId(),
                screen.sequence(),
                screen.receivedAt(),
                screen.position(),
                screen.routeKey(),
                screen.callback(),
                screen.sender(),
                screen.fingerprint(),
                screen.duplicate(),
                screen.released(),
                text(screen.geo().latitude()),
                text(screen.geo().longitude()),
                text(screen.geo().uncertaintyMeters()),
                text(screen.geo().confidencePercent()),
                screen.geo().source());
        return new Row(
                sql.first("SELECT last_insert_rowid()", row -> row.getLong(1)).orElseThrow(), screen);
    }

    /** Brings a call's summary up to its new last screen. Without a call, that screen starts one. */
    void summarise(@Nullable CallSummary call, Row last, @Nullable Row best) throws SQLException {
        CallScreen screen = last.screen();
        String callback = call == null || call.callback() == null ? screen.callback() : call.callback();
        sql.update(
                "INSERT OR REPLACE INTO call_summary (first_seq, call_id, route_key, callback, screens, last_at, last_seq, best_seq) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                call == null ? last.seq() : call.firstSeq(),
                screen.callId(),
                screen.routeKey(),
                requireNonNullElse(callback, ""),
                Math.max(call == null ? 0 : call.screens(), screen.sequence()),
                screen.receivedAt(),
                last.seq(),
                best == null ? 0 : best.seq());
    }

    private static @Nullable String text(@Nullable BigDecimal number) {
        return number == null ? null : number.toPlainString();
    }

    private static @Nullable BigDecimal number(@Nullable String text) {
        return text == null ? null : new BigDecimal(text);
    }

    private static Row row(ResultSet row) throws SQLException {
        Geo geo = new Geo(
                number(row.getString(11)),
                number(row.getString(12)),
                number(row.getString(13)),
                number(row.getString(14)),
                null,
                null,
                null,
                row.getString(15));
        return new Row(
                row.getLong(16),
                new CallScreen(
                        row.getString(1),
                        row.getInt(2),
                        Timestamps.parse(row.getString(3)),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getString(7),
                        row.getString(8),
                        row.getBoolean(9),
                        row.getBoolean(10),
                        geo));
    }
}
