package io.aligateway.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGTERM and Ctrl-C into a request that the main thread answers in its own time. A stop that was asked for and
 * has gone well ends the process with status 0, where the JVM's own would be 143.
 */
final class StopSignal implements AutoCloseable {

    private static final long PATIENCE_SECONDS = 60;

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread hook = new Thread(this::onSignal, "stop");
    private volatile int status = Ali.CLEAN;

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    void await() throws InterruptedException {
        requested.await();
    }

    /** Waits for at most this long, and says whether a stop was requested. */
    boolean await(Duration longest) throws InterruptedException {
        return requested.await(longest.toMillis(), TimeUnit.MILLISECONDS);
    }

    boolean isRequested() {
        return requested.getCount() == 0;
    }

    /** For a command whose status tells its result, even when it is stopped. */
    void exitWith(int result) {
        status = result;
    }

    private void onSignal() {
        requested.countDown();
        try {
            Runtime.getRuntime().halt(stopped.await(PATIENCE_SECONDS, TimeUnit.SECONDS) ? status : Ali.REJECTED);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Says that everything is closed. */
    @Override
    public void close() {
        if (requested.getCount() > 0) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
        stopped.countDown();
    }
}
