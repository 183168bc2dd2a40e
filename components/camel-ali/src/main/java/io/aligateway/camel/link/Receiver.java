package io.aligateway.camel.link;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Cutter;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one connection until it ends: cuts it into frames, has each routed, and only then answers. */
final class Receiver {

    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    /** How often a quiet connection looks at its clocks. */
    private static final Duration TICK = Duration.ofMillis(100);

    /** How long a stopping link goes on reading from a sender that does not pause. */
    private static final Duration LAST_READS = Duration.ofSeconds(1);

    /** So many bytes that are no text, with no sound frame between them, are more than a crackle. */
    private static final int GARBAGE_BYTES = 32;

    private static final String GARBAGE_HINT =
            "garbage arrives in place of frames: check the baud rate, data bits and parity at both ends";

    /** Where frames go, sound or not. */
    interface Route {
        /** Whether the route has taken charge of the frame. */
        boolean offer(Frame frame);
    }

    private final Connection connection;
    private final Wire wire;
    private final LinkEndpoint options;
    private final LinkStatus status;
    private final Route route;
    private Cutter framer;
    private @Nullable SpillDecoder records;
    private long offset;
    private long lastByte = System.nanoTime();
    private long lastFrame = lastByte;

    /** Noise that never pauses is passed on all the same, this long after the last frame or piece of it. */
    private long lastFlush = lastByte;

    private long garbage;
    private boolean answerLost;
    private Retransmissions.@Nullable Taken previous;

    Receiver(Connection connection, LinkEndpoint options, Route route) {
        this.connection = connection;
        this.wire = connection.wire();
        this.options = options;
        this.status = options.status();
        this.route = route;
        this.framer = newCutter();
    }

    private Cutter newCutter() {
        CheckByte checkByte = options.isCheckByte() ? CheckByte.PRESENT : CheckByte.ABSENT;
        records = options.records();
        return records == null
                ? new Framer(checkByte, offset, this::receive)
                : records.cutter(checkByte, offset, this::receive);
    }

    void run(BooleanSupplier stopping) throws IOException {
        boolean broken = false;
        try {
            while (!stopping.getAsBoolean() && !connection.isReplaced()) {
                if (!read() && hasPassed(lastByte, options.getFrameTimeout())) {
                    framer.finish();
                }
                if (hasPassed(lastFlush, options.getFrameTimeout())) {
                    lastFlush = System.nanoTime();
                    framer.flushNoise();
                }
                if (options.getIdleTimeout() > 0 && hasPassed(lastFrame, options.getIdleTimeout())) {
                    fallSilent();
                }
            }
            long deadline = System.nanoTime() + LAST_READS.toNanos();
            boolean more = !connection.isReplaced();
            while (more && System.nanoTime() < deadline) {
                more = read();
            }
        } catch (IOException e) {
            broken = !(e instanceof EOFException);
            throw e;
        } finally {
            framer.finish();
            if (previous != null) {
                options.retransmissions().ended(wire.peer(), previous, broken || answerLost);
            }
        }
    }

    private boolean read() throws IOException {
        byte[] bytes = wire.read(TICK);
        if (bytes.length > 0) {
            cut(bytes);
            lastByte = System.nanoTime();
        }
        return bytes.length > 0;
    }

    /** A new layout takes over at the first gap between two frames. */
    private void cut(byte[] bytes) {
        for (int from = 0; from < bytes.length; ) {
            if (!Objects.equals(options.records(), records) && framer.isBetweenFrames()) {
                framer.finish();
                framer = newCutter();
            }
            int count = Objects.equals(options.records(), records) ? bytes.length - from : 1;
            framer.accept(bytes, from, count);
            from += count;
            offset += count;
        }
    }

    /** A peer that dialled us is not hung up on: if it has no heartbeats, it would write its next call into a closed socket. */
    private void fallSilent() {
        // Marked first: a host that dials again as soon as the link is shown silent must find room.
        boolean news = !connection.isSilent();
        connection.markSilent();
        if (news) {
            status.silentAfter(options.getIdleTimeout(), "no frame has come for " + seconds(options.getIdleTimeout()));
        }
        if (connection.isDialled()
                && wire.canBeHalfOpen()
                && hasPassed(lastByte, Math.min(options.getFrameTimeout(), options.getIdleTimeout()))) {
            connection.replace();
        }
    }

    private void receive(Frame frame) {
        lastFlush = System.nanoTime();
        try {
            deliver(frame);
        } finally {
            status.answered();
        }
    }

    private void deliver(Frame frame) {
        Damage damage = frame.damage();
        if (damage == null) {
            answer(take(frame));
            return;
        }
        byte[] bytes = frame.bytes();
        status.add(
                damage == Damage.NOISE ? LinkCounter.NOISE_BYTES : LinkCounter.DAMAGED_FRAMES,
                damage == Damage.NOISE ? bytes.length : 1);
        garbage += IntStream.range(0, bytes.length)
                .filter(i -> (bytes[i] < ' ' && bytes[i] != '\r' && bytes[i] != '\n') || bytes[i] > '~')
                .count();
        if (garbage >= GARBAGE_BYTES) {
            status.garbled(GARBAGE_HINT);
        }
        route.offer(
                garbage < GARBAGE_BYTES
                        ? frame
                        : Frame.damaged(bytes, frame.offset(), damage, frame.cause() + "; " + GARBAGE_HINT));
        if (damage.isAnswered()) {
            answer(false);
        }
    }

    private boolean take(Frame frame) {
        boolean heartbeat = frame.isHeartbeat();
        boolean watched = options.isAck() && options.getRetransmissionWindow() > 0 && !heartbeat;
        boolean repeat = watched
                && (connection.hasPassedFrames()
                        ? previous != null && previous.isRepeatedBy(frame)
                        : options.retransmissions().resumes(wire.peer(), frame));
        garbage = 0;
        lastFrame = System.nanoTime();
        connection.markFrame();
        status.frame(heartbeat);
        status.add(LinkCounter.RETRANSMISSIONS, repeat ? 1 : 0);
        boolean taken = repeat || route.offer(frame);
        previous = watched && taken
                ? Retransmissions.Taken.of(frame, Duration.ofMillis(options.getRetransmissionWindow()))
                : null;
        return taken;
    }

    private void answer(boolean taken) {
        if (!options.isAck()) {
            return;
        }
        byte answer = taken ? Control.ACK : Control.NAK;
        status.add(LinkCounter.NAKS, taken ? 0 : 1);
        try {
            wire.write(options.isFramedAck() ? new byte[] {Control.STX, answer, Control.ETX} : new byte[] {answer});
        } catch (IOException e) {
            // Frames that were sent before the peer left may still wait to be read.
            answerLost = true;
            LOG.debug("{} cannot be answered: {}", wire.peer(), Failures.describe(e));
        }
    }

    private static boolean hasPassed(long since, long millis) {
        return System.nanoTime() - since >= TimeUnit.MILLISECONDS.toNanos(millis);
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
    }
}
