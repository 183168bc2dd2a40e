package io.aligateway.cli;

import io.aligateway.text.Failures;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns SIGHUP into a reload. One that comes while the gateway is starting waits for that, and several that wait count as one. */
final class HangUpSignal implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HangUpSignal.class);

    private final Semaphore signals = new Semaphore(0);
    private volatile boolean closed;

    HangUpSignal() {
        Signals.handle("HUP", signals::release);
    }

    void reload(Service service) {
        Thread thread = new Thread(() -> serve(service), "reload");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(Service service) {
        for (signals.acquireUninterruptibly(); !closed; signals.acquireUninterruptibly()) {
            signals.drainPermits();
            try {
                service.reload("SIGHUP");
            } catch (IllegalArgumentException logged) {
                LOG.debug("The configuration is faulty");
            } catch (RuntimeException e) {
                LOG.error("reload: it has failed: {}", Failures.describe(e));
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        signals.release();
    }
}
