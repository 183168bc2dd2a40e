package io.aligateway.journal;

import io.aligateway.model.Geo;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies the {@link CallRule} to the journal's record of calls, within the transaction that publishes a screen. */
final class CallTracker {

    private final Session sql;
    private final CallTables tables;

    CallTracker(Session sql) {
        this.sql = sql;
        this.tables = new CallTables(sql);
    }

    /** Records the screen, and returns the keys that say where it stands in its call. */
    Map<String, Object> place(String feed, CallScreen unplaced) throws SQLException {
        CallRule.Place place = new CallRule(tables).place(unplaced);
        CallScreen screen = place.screen();
        List<CallTables.Row> fixes = new ArrayList<>(place.call() == null ? List.of() : bestFixesOf(place.call()));
        CallTables.Row added = tables.insert(feed, screen);
        fixes.add(added);
        Optional<CallTables.Row> bestFix = CallRule.bestFix(fixes);
        tables.summarise(place.call(), added, bestFix.orElse(null));
        return Trees.of(
                "callId",
                screen.callId(),
                "sequence",
                screen.sequence(),
                "duplicate",
                screen.duplicate() ? true : null,
                "bestFix",
                bestFix.map(best -> describe(best.screen(), screen)).orElse(null));
    }

    /** Screens among which the call's best fix is. */
    private List<CallTables.Row> bestFixesOf(CallSummary call) throws SQLException {
        Long seq = call.bestSeq();
        if (seq != null && seq == 0) {
            return List.of();
        }
        Optional<CallTables.Row> known = seq == null
                ? Optional.empty()
                : tables.screen(seq).filter(row -> row.screen().callId().equals(call.callId()));
        return known.isPresent() ? List.of(known.get()) : tables.screens(call);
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
}
