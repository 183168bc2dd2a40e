package io.aligateway.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Turns SIGTERM, Ctrl-C and the end of the terminal into a request that the main thread answers in its own time. The
 * process then ends as after any command: with that command's status, and with its temporary files deleted.
 */
final class StopSignal implements AutoCloseable {

    private static final long PATIENCE_SECONDS = 60;

    private final CountDownLatch requested = new CountDownLatch(1);
    private final List<Runnable> restorers = Stream.of("TERM", "INT", "HUP")
            .map(name -> Signals.handle(name, this::onSignal))
            .toList();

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

    /** Ends a process whose stop has got stuck. */
    private void onSignal() {
        requested.countDown();
        try {
            TimeUnit.SECONDS.sleep(PATIENCE_SECONDS);
            Runtime.getRuntime().halt(Ali.REJECTED);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Once a stop is under way, a further signal must not change its status. */
    @Override
    public void close() {
        if (!isRequested()) {
            restorers.forEach(Runnable::run);
        }
    }
}
