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
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one connection until it ends: cuts it into frames, has each routed, and only then answers. */
final class Receiver implements Conversation {

    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    /** How long a stopping link goes on reading from a sender that does not pause. */
    private static final long LAST_READS_MILLIS = 1000;

    /** So many bytes that are no text, with no sound frame between them, are more than a crackle. */
    private static final int GARBAGE_BYTES = 32;

    private static final String GARBAGE_HINT =
            "garbage arrives in place of frames: check the baud rate, data bits and parity at both ends";

    /** Where frames go, sound or not. */
    interface Route {
        /** Completes, and never exceptionally, with whether the route has taken charge of the frame. */
        CompletableFuture<Boolean> offer(Frame frame);
    }

    /** A frame on its route, and what is to be done once that has ended. */
    private record Routing(CompletableFuture<Boolean> taken, Consumer<Boolean> then) {}

    private final Connection connection;
    private final Wire wire;
    private final LinkEndpoint options;
    private final LinkStatus status;
    private final Route route;
    /** The frames that wait for their turn. Nothing more is read until they have had it. */
    private final Queue<Frame> frames = new ArrayDeque<>();

    private @Nullable Routing routing;

    /** Whether the framer has had bytes since it was last told of a pause. */
    private boolean fed;

    private boolean justRead;
    private @Nullable Long stoppingSince;
    private boolean over;
    private @Nullable IOException failure;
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
                ? new Framer(checkByte, offset, frames::add)
                : records.cutter(checkByte, offset, frames::add);
    }

    @Override
    public @Nullable Duration step(boolean stopping) throws IOException {
        if (!routeFrames()) {
            return UNTIL_WOKEN;
        }
        if (over && failure != null) {
            throw failure;
        }
        if (over) {
            return null;
        }
        try {
            over = connection.isReplaced() || !listen(stopping);
        } catch (IOException e) {
            failure = e;
            over = true;
        }
        if (over) {
            framer.finish();
        }
        return (over || justRead || !frames.isEmpty()) ? Duration.ZERO : connection.nextRead(nextLook());
    }

    @Override
    public void ended() {
        if (previous != null) {
            boolean broken = failure != null && !(failure instanceof EOFException);
            options.retransmissions().ended(wire.peer(), previous, broken || answerLost);
        }
    }

    /** Reads once, looks at the clocks, and says whether to go on. */
    private boolean listen(boolean stopping) throws IOException {
        // The time that the last bytes' frames have spent on the route was no pause of the sender's.
        lastByte = justRead ? System.nanoTime() : lastByte;
        if (stopping && stoppingSince == null) {
            stoppingSince = System.nanoTime();
        }
        byte[] bytes = connection.read();
        justRead = bytes.length > 0;
        if (justRead) {
            lastByte = System.nanoTime();
            lastFlush = fed ? lastFlush : lastByte;
            fed = true;
            cut(bytes);
        }
        if (stoppingSince != null) {
            long tick = Connection.TICK.toMillis();
            return !hasPassed(stoppingSince, LAST_READS_MILLIS)
                    && !(hasPassed(stoppingSince, tick) && hasPassed(lastByte, tick));
        }
        if (frames.isEmpty()) {
            lookAtClocks();
        }
        return true;
    }

    private void lookAtClocks() {
        if (fed && !justRead && hasPassed(lastByte, options.getFrameTimeout())) {
            fed = false;
            framer.finish();
        }
        if (fed && hasPassed(lastFlush, options.getFrameTimeout())) {
            lastFlush = System.nanoTime();
            framer.flushNoise();
        }
        if (options.getIdleTimeout() > 0 && frames.isEmpty() && hasPassed(lastFrame, options.getIdleTimeout())) {
            fallSilent();
        }
    }

    private Duration nextLook() {
        if (stoppingSince != null) {
            return Connection.TICK;
        }
        Duration frame = fed
                ? Conversation.left(lastByte - lastFlush < 0 ? lastByte : lastFlush, options.getFrameTimeout())
                : UNTIL_WOKEN;
        if (options.getIdleTimeout() == 0) {
            return frame;
        }
        if (connection.isSilent()) {
            return connection.isDialled() ? Conversation.sooner(frame, Connection.TICK) : frame;
        }
        return Conversation.sooner(frame, Conversation.left(lastFrame, options.getIdleTimeout()));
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

    /** Routes and answers the frames in their order. False while one is still on its route, whose end wakes the connection. */
    @SuppressWarnings("FutureReturnValueIgnored") // a wake fails only once the link has stopped
    private boolean routeFrames() {
        while (routing != null || !frames.isEmpty()) {
            if (routing == null) {
                lastFlush = System.nanoTime();
                Frame frame = frames.remove();
                Damage damage = frame.damage();
                routing = damage == null ? take(frame) : report(frame, damage);
                if (!routing.taken().isDone()) {
                    routing.taken().thenRun(connection.stepper()::wake);
                }
            }
            if (!routing.taken().isDone()) {
                return false;
            }
            routing.then().accept(routing.taken().join());
            routing = null;
            status.answered();
        }
        return true;
    }

    private Routing report(Frame frame, Damage damage) {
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
        Frame explained = garbage < GARBAGE_BYTES
                ? frame
                : Frame.damaged(bytes, frame.offset(), damage, frame.cause() + "; " + GARBAGE_HINT);
        return new Routing(route.offer(explained), taken -> {
            if (damage.isAnswered()) {
                answer(false);
            }
        });
    }

    private Routing take(Frame frame) {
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
        return new Routing(repeat ? CompletableFuture.completedFuture(true) : route.offer(frame), taken -> {
            previous = watched && taken
                    ? Retransmissions.Taken.of(frame, Duration.ofMillis(options.getRetransmissionWindow()))
                    : null;
            answer(taken);
        });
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
        return Conversation.left(since, millis).isZero();
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
    }
}
