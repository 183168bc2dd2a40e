package io.aligateway.camel.link;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection's protocol, in steps. Between two steps the connection needs no thread. */
interface Conversation {

    /** Nothing is due by the clock. */
    Duration UNTIL_WOKEN = Duration.ofDays(1);

    /**
     * Does what can be done now. Steps never overlap.
     *
     * @return how soon the next step is due if nothing wakes the connection before; null if the conversation is over
     */
    @Nullable
    Duration step(boolean stopping) throws IOException;

    /** Runs after the last step, however that ended. */
    default void ended() {}

    /** What is left of so many milliseconds since a reading of {@link System#nanoTime()}. */
    static Duration left(long since, long millis) {
        return Duration.ofNanos(Math.max(TimeUnit.MILLISECONDS.toNanos(millis) - (System.nanoTime() - since), 0));
    }

    static Duration sooner(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
