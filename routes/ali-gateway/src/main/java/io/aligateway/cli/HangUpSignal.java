package io.aligateway.cli;

import io.aligateway.text.Failures;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns SIGHUP into a reload. One that comes while the gateway is starting waits for that, and several that wait count as one. */
final class HangUpSignal implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HangUpSignal.class);

    private final Semaphore signals = new Semaphore(0);
    private volatile boolean closed;

    /** By reflection, since the compiler's warning about {@code sun.misc} cannot be suppressed. Java has no other way. */
    HangUpSignal() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            InvocationHandler note = (proxy, method, arguments) -> {
                signals.release();
                return null;
            };
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            Proxy.newProxyInstance(
                                    HangUpSignal.class.getClassLoader(), new Class<?>[] {handler}, note));
        } catch (ReflectiveOperationException e) {
            LOG.debug("This system has no SIGHUP: {}", Failures.describe(e));
        }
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
