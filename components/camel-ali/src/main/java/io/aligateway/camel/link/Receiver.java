package io.aligateway.camel.link;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one connection until it ends: cuts it into frames, has each routed, and only then answers. */
final class Receiver implements Runnable {

    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    /** How often a quiet connection looks at its clocks. */
    private static final Duration TICK = Duration.ofMillis(100);

    /** How long a stopping link goes on reading from a sender that does not pause. */
    private static final Duration LAST_READS = Duration.ofSeconds(1);

    private final Wire wire;
    private final LinkEndpoint options;
    private final Predicate<Frame> route;
    private final BooleanSupplier stopping;
    private final Framer framer;

    Receiver(Wire wire, LinkEndpoint options, Predicate<Frame> route, BooleanSupplier stopping) {
        this.wire = wire;
        this.options = options;
        this.route = route;
        this.stopping = stopping;
        this.framer = new Framer(options.isCheckByte() ? CheckByte.PRESENT : CheckByte.ABSENT, this::deliver);
    }

    @Override
    public void run() {
        try {
            long lastByte = System.nanoTime();
            while (!stopping.getAsBoolean()) {
                if (readOnce()) {
                    lastByte = System.nanoTime();
                } else if (System.nanoTime() - lastByte > TimeUnit.MILLISECONDS.toNanos(options.getFrameTimeout())) {
                    framer.finish();
                }
            }
            long deadline = System.nanoTime() + LAST_READS.toNanos();
            boolean more = true;
            while (more && System.nanoTime() < deadline) {
                more = readOnce();
            }
        } catch (IOException e) {
            LOG.debug("The connection with {} has ended: {}", wire.peer(), Failures.describe(e));
        } finally {
            framer.finish();
            wire.close();
        }
    }

    private boolean readOnce() throws IOException {
        byte[] bytes = wire.read(TICK);
        framer.accept(bytes, 0, bytes.length);
        return bytes.length > 0;
    }

    private void deliver(Frame frame) {
        Damage damage = frame.damage();
        boolean accepted = route.test(frame) && damage == null;
        if (options.isAck() && (damage == null || damage.isAnswered())) {
            try {
                wire.write(new byte[] {accepted ? Control.ACK : Control.NAK});
            } catch (IOException e) {
                // Frames that were sent before the peer left may still wait to be read.
                LOG.debug("{} cannot be answered: {}", wire.peer(), Failures.describe(e));
            }
        }
    }
}
