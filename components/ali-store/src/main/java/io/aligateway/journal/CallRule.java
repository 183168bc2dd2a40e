package io.aligateway.journal;

import io.aligateway.meaning.Meaning;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides which call a screen belongs to. In doubt it starts a new call: splitting one call costs a better fix, while
 * joining two would show one caller's position for another.
 */
final class CallRule {

    /** The longest gap between two screens of a call with a callback number. */
    static final Duration GAP = Duration.ofMinutes(10);

    /** Without one, only the pANI and the position say that it is the same caller, and both are soon used again. */
    private static final Duration GAP_WITHOUT_CALLBACK = Duration.ofMinutes(2);

    /** The longest time between two ALI hosts' answers to one bid. */
    static final Duration COPY = Duration.ofSeconds(15);

    /** Any other position beats a tower's; then the smaller uncertainty at the same confidence; then the newer. */
    private static final Comparator<CallScreen> BETTER_FIX_FIRST = Comparator.comparing(
                    (CallScreen screen) -> Meaning.CELL_SITE.equals(screen.geo().source()))
            .thenComparingDouble(screen -> Fixes.radius(screen.geo()))
            .thenComparing(Comparator.comparingInt(CallScreen::sequence).reversed());

    /**
     * A screen with its place.
     *
     * @param call null if the screen starts one
     */
    record Place(CallScreen screen, @Nullable CallSummary call) {}

    private final CallTables tables;

    CallRule(CallTables tables) {
        this.tables = tables;
    }

    /** Each screen has at most one copy, so that a rebid that says the same is not swallowed by it. Of two calls, the later has the screen. */
    Place place(CallScreen screen) throws SQLException {
        CallScreen original = tables.original(screen, COPY).orElse(null);
        if (original != null) {
            return new Place(
                    screen.in(original.callId(), original.sequence(), true, original.released()),
                    tables.callOf(original).orElse(null));
        }
        for (CallSummary call : screen.isAnonymous() ? List.<CallSummary>of() : recentCalls(screen)) {
            if (continues(screen, call)) {
                return new Place(screen.in(call.callId(), call.screens() + 1, false, false), call);
            }
        }
        return new Place(screen, null);
    }

    static Optional<CallTables.Row> bestFix(List<CallTables.Row> screens) {
        return screens.stream()
                .filter(row -> row.screen().hasFix() && !row.screen().duplicate())
                .min(Comparator.comparing(CallTables.Row::screen, BETTER_FIX_FIRST));
    }

    /** Those with the screen's callback number, or with none yet; the latest first. */
    private List<CallSummary> recentCalls(CallScreen screen) throws SQLException {
        Instant time = screen.receivedAt();
        // A replayed screen must not be given a fix from its own future.
        Instant latest = time.plus(COPY);
        List<CallSummary> calls =
                new ArrayList<>(tables.calls(screen.routeKey(), null, time.minus(GAP_WITHOUT_CALLBACK), latest));
        if (screen.callback() != null) {
            calls.addAll(tables.calls(screen.routeKey(), screen.callback(), time.minus(GAP), latest));
        }
        calls.sort(Comparator.comparingLong(CallSummary::firstSeq).reversed());
        return calls;
    }

    private boolean continues(CallScreen screen, CallSummary call) throws SQLException {
        CallScreen last =
                tables.screen(call.lastSeq()).map(CallTables.Row::screen).orElse(null);
        if (last == null
                || !last.callId().equals(call.callId())
                || last.isAnonymous()
                || (last.released() && !tables.isHeld(call))) {
            return false;
        }
        return call.callback() != null
                || (last.position().equals(screen.position())
                        && tables.screens(call).stream()
                                .map(CallTables.Row::screen)
                                .filter(CallScreen::hasFix)
                                .allMatch(earlier -> mayFollow(screen, earlier)));
    }

    /** Without a callback number: a tower may be followed by a fix or by itself, and a caller's position only by one that agrees. */
    private static boolean mayFollow(CallScreen screen, CallScreen earlier) {
        boolean agree = screen.hasFix() && Fixes.agree(earlier.geo(), screen.geo());
        return locatesCaller(earlier)
                ? locatesCaller(screen) && agree
                : locatesCaller(screen) || agree || !screen.hasFix();
    }

    private static boolean locatesCaller(CallScreen screen) {
        return screen.hasFix() && !Meaning.CELL_SITE.equals(screen.geo().source());
    }
}
