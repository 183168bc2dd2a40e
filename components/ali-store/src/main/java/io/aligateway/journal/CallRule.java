package io.aligateway.journal;

import io.aligateway.meaning.Meaning;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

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

    private CallRule() {}

    /**
     * The screen with its place.
     *
     * @param calls the screens of each recent call with the same route key, oldest first; the latest call first
     */
    static CallScreen place(CallScreen screen, List<List<CallScreen>> calls) {
        for (List<CallScreen> call : calls) {
            Optional<CallScreen> original = call.stream()
                    .filter(earlier -> isCopy(screen, earlier, call))
                    .findFirst();
            if (original.isPresent()) {
                return screen.in(
                        original.get().callId(),
                        original.get().sequence(),
                        true,
                        original.get().released());
            }
        }
        for (List<CallScreen> call : calls) {
            if (continues(screen, call)) {
                return screen.in(
                        call.get(0).callId(),
                        call.stream().mapToInt(CallScreen::sequence).max().orElseThrow() + 1,
                        false,
                        false);
            }
        }
        return screen;
    }

    static Optional<CallScreen> bestFix(List<CallScreen> call) {
        return call.stream()
                .filter(screen -> screen.hasFix() && !screen.duplicate())
                .min(BETTER_FIX_FIRST);
    }

    /** Each screen has at most one copy, so that a rebid that says the same is not swallowed by it. */
    private static boolean isCopy(CallScreen screen, CallScreen earlier, List<CallScreen> call) {
        return !earlier.duplicate()
                && earlier.fingerprint().equals(screen.fingerprint())
                && !earlier.sender().equals(screen.sender())
                && earlier.isWithin(COPY, screen)
                && call.stream().noneMatch(other -> other.duplicate() && other.sequence() == earlier.sequence());
    }

    private static boolean continues(CallScreen screen, List<CallScreen> call) {
        CallScreen last = call.get(call.size() - 1);
        // A replayed screen must not be given a fix from its own future.
        if (call.stream().allMatch(CallScreen::released)
                || last.receivedAt().isAfter(screen.receivedAt().plus(COPY))) {
            return false;
        }
        if (screen.isAnonymous() || last.isAnonymous()) {
            return false;
        }
        Optional<String> callback =
                call.stream().map(CallScreen::callback).filter(Objects::nonNull).findFirst();
        if (callback.isPresent()) {
            return callback.get().equals(screen.callback()) && last.isWithin(GAP, screen);
        }
        return last.position().equals(screen.position())
                && last.isWithin(GAP_WITHOUT_CALLBACK, screen)
                && call.stream().filter(CallScreen::hasFix).allMatch(earlier -> mayFollow(screen, earlier));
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
