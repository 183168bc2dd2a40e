package io.aligateway.journal;

import io.aligateway.model.Geo;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies the {@link CallRule} to the journal's record of calls, within the transaction that publishes a screen. */
final class CallTracker {

    private final Session sql;

    CallTracker(Session sql) {
        this.sql = sql;
    }

    /** Records the screen, and returns the keys that say where it stands in its call. */
    Map<String, Object> place(String feed, CallScreen unplaced) throws SQLException {
        Map<String, List<CallScreen>> calls = new LinkedHashMap<>();
        for (CallScreen earlier : sql.list(
                "SELECT * FROM call_screen WHERE call_id IN (SELECT call_id FROM call_screen WHERE route_key = ? AND received_at BETWEEN ? AND ?) ORDER BY seq",
                CallTracker::screen,
                unplaced.routeKey(),
                unplaced.receivedAt().minus(CallRule.GAP),
                unplaced.receivedAt().plus(CallRule.GAP))) {
            calls.computeIfAbsent(earlier.callId(), id -> new ArrayList<>()).add(earlier);
        }
        List<List<CallScreen>> latestFirst = new ArrayList<>(calls.values());
        Collections.reverse(latestFirst);
        CallScreen screen = CallRule.place(unplaced, latestFirst);
        insert(feed, screen);

        List<CallScreen> call = new ArrayList<>(calls.getOrDefault(screen.callId(), List.of()));
        call.add(screen);
        return Trees.of(
                "callId",
                screen.callId(),
                "sequence",
                screen.sequence(),
                "duplicate",
                screen.duplicate() ? true : null,
                "bestFix",
                CallRule.bestFix(call).map(best -> describe(best, screen)).orElse(null));
    }

    /** The calls on this feed's position are released there on every feed, since a second ALI host need not send erases. */
    void release(String feed, String position) throws SQLException {
        sql.update(
                "UPDATE call_screen SET released = 1 WHERE position = ? AND call_id IN (SELECT call_id FROM call_screen WHERE feed = ? AND position = ? AND released = 0)",
                position,
                feed,
                position);
    }

    /**
     * Ends the feed's calls if the clock has been set back since its last decoded frame. Their times would otherwise come round again,
     * and pass for those of a moment ago.
     */
    void releaseIfClockSteppedBack(StoredFrame newest, long lastDecoded) throws SQLException {
        if (newest.origin() == null
                && sql.first(
                                "SELECT 1 FROM frame WHERE seq = ? AND received_at > ?",
                                row -> true,
                                lastDecoded,
                                newest.receivedAt().plus(CallRule.COPY))
                        .isPresent()) {
            sql.update("UPDATE call_screen SET released = 1 WHERE feed = ? AND released = 0", newest.feed());
        }
    }

    private void insert(String feed, CallScreen screen) throws SQLException {
        sql.update(
                """
                INSERT INTO call_screen (call_id, sequence, received_at, feed, position, route_key, callback, sender, fingerprint,
                    duplicate, released, latitude, longitude, uncertainty, confidence, source)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                screen.callId(),
                screen.sequence(),
                screen.receivedAt(),
                feed,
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
    }

    private static @Nullable String text(@Nullable BigDecimal number) {
        return number == null ? null : number.toPlainString();
    }

    private static Map<String, Object> describe(CallScreen best, CallScreen latest) {
        Geo geo = best.geo();
        return Trees.of(
                "latitude",
                geo.latitude(),
                "longitude",
                geo.longitude(),
                "uncertaintyMeters",
                geo.uncertaintyMeters(),
                "confidencePercent",
                geo.confidencePercent(),
                "source",
                geo.source(),
                "sequence",
                best.sequence(),
                "receivedAt",
                Timestamps.text(best.receivedAt()),
                "ageSeconds",
                Math.max(
                        Duration.between(best.receivedAt(), latest.receivedAt()).toSeconds(), 0));
    }

    private static CallScreen screen(ResultSet row) throws SQLException {
        Geo geo = new Geo(
                row.getBigDecimal("latitude"),
                row.getBigDecimal("longitude"),
                row.getBigDecimal("uncertainty"),
                row.getBigDecimal("confidence"),
                null,
                null,
                null,
                row.getString("source"));
        return new CallScreen(
                row.getString("call_id"),
                row.getInt("sequence"),
                Instant.parse(row.getString("received_at")),
                row.getString("position"),
                row.getString("route_key"),
                row.getString("callback"),
                row.getString("sender"),
                row.getString("fingerprint"),
                row.getBoolean("duplicate"),
                row.getBoolean("released"),
                geo);
    }
}
