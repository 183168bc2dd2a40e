package io.aligateway.wire;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The pauses between attempts at something that keeps failing. Not thread-safe. */
public final class Backoff {

    private static final Duration FIRST = Duration.ofMillis(100);

    /** Short, because live calls may be waiting for the outage to end. */
    private static final Duration LONGEST = Duration.ofSeconds(5);

    private Duration pause = Duration.ZERO;
    private String cause = "";

    /** The pause after one more failure: twice the last, up to a limit. */
    public Duration next() {
        pause = Collections.min(List.of(pause.isZero() ? FIRST : pause.multipliedBy(2), LONGEST));
        return pause;
    }

    /** Whether this cause differs from the last failure's, and so is worth a line in the log. */
    public boolean isNews(String latest) {
        boolean news = !latest.equals(cause);
        cause = latest;
        return news;
    }

    /** Takes note of a success, and says whether it ends a run of failures. */
    public boolean reset() {
        boolean wasFailing = !pause.isZero();
        pause = Duration.ZERO;
        cause = "";
        return wasFailing;
    }
}
