package io.aligateway.state;

import java.util.Optional;

/** Counts the failures since the last success. Thread-safe. */
public final class Streak {
    /** So many in a row are a fault of the part, and no longer of single messages. */
    public static final int LIMIT = 5;

    private final String what;
    private int failures;
    private String last = "";

    /** {@code what} follows "its last 5", as in {@code screens were rejected}. */
    public Streak(String what) {
        this.what = what;
    }

    public synchronized void succeeded() {
        failures = 0;
    }

    public synchronized void failed(String cause) {
        failures = Math.min(failures + 1, LIMIT);
        last = cause;
    }

    public synchronized Optional<Condition> problem() {
        return failures < LIMIT
                ? Optional.empty()
                : Optional.of(Condition.down("its last " + LIMIT + " " + what + " (" + last + ")"));
    }
}
