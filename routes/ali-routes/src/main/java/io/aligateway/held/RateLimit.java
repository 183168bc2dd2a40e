package io.aligateway.held;

import java.net.InetAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Lets each address make so many requests a second, and a second's worth at once. Thread-safe. */
final class RateLimit {

    private static final long SECOND = Duration.ofSeconds(1).toNanos();
    private static final int REMEMBERED = 10_000;

    /** For each address, the time until which its requests so far have used up its allowance. */
    private final Map<InetAddress, Long> spentUntil = new LinkedHashMap<>(16, 0.75f, true);

    private final LongSupplier nanos;

    RateLimit(LongSupplier nanos) {
        this.nanos = nanos;
    }

    synchronized boolean allows(InetAddress address, int perSecond) {
        long now = nanos.getAsLong();
        long debt = Math.max(spentUntil.getOrDefault(address, now) - now, 0) + SECOND / perSecond;
        if (debt > SECOND) {
            return false;
        }
        spentUntil.put(address, now + debt);
        if (spentUntil.size() > REMEMBERED) {
            spentUntil.remove(spentUntil.keySet().iterator().next());
        }
        return true;
    }
}
