package io.aligateway.backlog;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Wakes the readers of a backlog when something is added to it. */
public final class Signal {

    private long raised;

    public synchronized void raise() {
        raised++;
        notifyAll();
    }

    /** Read this before looking for work, so that a signal during the look is not missed. */
    synchronized long count() {
        return raised;
    }

    synchronized void awaitAfter(long count, Duration longest) throws InterruptedException {
        long deadline = System.nanoTime() + longest.toNanos();
        while (raised == count && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
