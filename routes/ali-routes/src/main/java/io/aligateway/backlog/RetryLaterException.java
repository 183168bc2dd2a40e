package io.aligateway.backlog;

import java.io.IOException;
import java.time.Duration;

/** A failure after which the work must wait for at least a given time. */
public final class RetryLaterException extends IOException {
    private final Duration pause;

    public RetryLaterException(String cause, Duration pause) {
        super(cause);
        this.pause = pause;
    }

    public Duration pause() {
        return pause;
    }
}
