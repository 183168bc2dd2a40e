package io.aligateway.state;

import java.time.Instant;

/**
 * What everything that reports on a part says about it.
 *
 * @param cause why it is not up; for a part that is, a detail or nothing
 * @param since when it came into this state, or else when it was started
 */
public record Status(State state, String cause, Instant since) {
    public boolean isUp() {
        return state == State.UP;
    }
}
