package io.aligateway.console.access;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Makes whoever keeps failing to log in wait, twice as long each time. Thread-safe. */
final class Throttle {

    private static final int FREE_FAILURES = 5;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(5);
    private static final int MAX_DOUBLINGS = 6;
    private static final int REMEMBERED = 10_000;

    private record Failed(int times, Instant last) {}

    private final Map<String, Failed> failures = new LinkedHashMap<>();
    private final Supplier<Instant> clock;

    Throttle(Supplier<Instant> clock) {
        this.clock = clock;
    }

    synchronized boolean mustWait(String who) {
        Failed failed = failures.get(who);
        return failed != null
                && failed.times() >= FREE_FAILURES
                && clock.get()
                        .isBefore(failed.last()
                                .plus(FIRST_WAIT.multipliedBy(
                                        1L << Math.min(failed.times() - FREE_FAILURES, MAX_DOUBLINGS))));
    }

    synchronized void failed(String who) {
        Failed before = failures.remove(who);
        failures.put(who, new Failed(before == null ? 1 : before.times() + 1, clock.get()));
        if (failures.size() > REMEMBERED) {
            failures.remove(failures.keySet().iterator().next());
        }
    }

    synchronized void succeeded(String who) {
        failures.remove(who);
    }
}
