package io.aligateway.backlog;

import java.time.Duration;

/** How fast a backlog's work is expected to go. */
public enum Pace {
    /** Brief work, which is finished before the gateway stops. Its limit is above the time-outs of HTTP and Kafka. */
    CALLS(Duration.ofSeconds(1), Duration.ofSeconds(15)),
    /** As {@link #CALLS}, for work that waits for no other machine. However many backlogs have some, they share half of the processors. */
    COMPUTING(Duration.ofSeconds(1), Duration.ofSeconds(15)),

    /** As {@link #CALLS}, for work that no call taker waits for. It gathers for a moment, so that it seldom takes the disk from an ACK. */
    GATHERED(Duration.ofSeconds(1), Duration.ofSeconds(15)),

    /** Long work, which goes on at the next start. */
    FILES(Duration.ofSeconds(1), Duration.ofMinutes(10)),
    /** As {@link #FILES}, in a folder that raises no signal. */
    INBOX(Duration.ofMillis(250), Duration.ofMinutes(10));

    private final Duration pause;
    private final Duration limit;

    Pace(Duration pause, Duration limit) {
        this.pause = pause;
        this.limit = limit;
    }

    /** How long to wait for a signal before looking anyway: work that another process adds raises none here. */
    Duration pause() {
        return pause;
    }

    /** The least time from one look for work to the next. */
    Duration spacing() {
        return this == GATHERED ? Duration.ofMillis(25) : Duration.ZERO;
    }

    /** Whether what waits is worked off before the route stops. */
    boolean drains() {
        return this != FILES && this != INBOX;
    }

    /** How long one piece of work may take before the backlog counts as stuck. */
    Duration limit() {
        return limit;
    }

    String limitInWords() {
        return limit.toMinutes() > 0 ? limit.toMinutes() + " minutes" : limit.toSeconds() + " s";
    }
}
