package io.aligateway.camel.link;

import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends to one receiver: each frame until it is acknowledged or the retries are used up, and a heartbeat when idle. */
final class Sender {

    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    /** A receiver that is this many frames behind the fastest is hung up on. */
    private static final int MAX_BEHIND = 10_000;

    /** How long a stopping link goes on serving a receiver that is behind. */
    private static final Duration LAST_WRITES = Duration.ofSeconds(2);

    private static final Frame HEARTBEAT = Frame.sound(new byte[] {Control.STX, 'H', Control.ETX}, 0);

    private enum Answer {
        ACK,
        NAK,
        NONE
    }

    private final Connection connection;
    private final Wire wire;
    private final LinkEndpoint options;
    private final LinkStatus status;
    private final BlockingQueue<Delivery> waiting = new LinkedBlockingQueue<>(MAX_BEHIND);
    private final Queue<Answer> answers = new ArrayDeque<>();
    private long lastSent = System.nanoTime();

    private final Unconfirmed unconfirmed;

    Sender(Connection connection, LinkEndpoint options, Unconfirmed unconfirmed) {
        this.unconfirmed = unconfirmed;
        this.connection = connection;
        this.wire = connection.wire();
        this.options = options;
        this.status = options.status();
    }

    void offer(Delivery delivery) {
        if (!waiting.offer(delivery)) {
            delivery.fail(new IOException(wire.peer() + " is too far behind"));
            wire.close();
        }
    }

    Unconfirmed unconfirmed() {
        return unconfirmed;
    }

    /** Has what was offered sent. The only receiver's frame is written by this thread, if no answer is to be waited for. */
    void wake(boolean alone) {
        if (alone && !options.isAck() && !connection.isPolled()) {
            connection.stepper().stepHere();
        } else {
            connection.stepper().wake();
        }
    }

    /** As {@link Conversation#step}. */
    @Nullable
    Duration step(boolean stopping) throws IOException {
        try {
            for (Deque<byte[]> again = unconfirmed.again(); !again.isEmpty(); again.remove()) {
                wire.write(again.element());
                status.add(LinkCounter.RETRANSMISSIONS, 1);
            }
            if (stopping) {
                long deadline = System.nanoTime() + LAST_WRITES.toNanos();
                while (!waiting.isEmpty() && System.nanoTime() < deadline) {
                    deliver(waiting.remove());
                }
                return null;
            }
            if (!waiting.isEmpty()) {
                deliver(waiting.remove());
            } else if (untilHeartbeat().isZero()) {
                deliver(new Delivery(HEARTBEAT.toSend(options.isCheckByte()), true, 1));
            } else {
                discardInput();
            }
        } catch (IOException e) {
            unconfirmed.hungUp();
            throw e;
        }
        Duration nextRead = connection.isPolled() ? Connection.TICK : Conversation.UNTIL_WOKEN;
        return waiting.isEmpty() ? Conversation.sooner(untilHeartbeat(), nextRead) : Duration.ZERO;
    }

    private Duration untilHeartbeat() {
        return options.getHeartbeatInterval() > 0
                ? Conversation.left(lastSent, options.getHeartbeatInterval())
                : Conversation.UNTIL_WOKEN;
    }

    /** Fails whatever still waits, once no more can be offered. */
    void abandon() {
        if (!waiting.isEmpty()) {
            LOG.warn("{} is gone from {}, and has missed {} frames", wire.peer(), options.nameInLog(), waiting.size());
        }
        waiting.forEach(
                delivery -> delivery.fail(new IOException("the connection with " + wire.peer() + " has ended")));
    }

    private void deliver(Delivery delivery) throws IOException {
        Answer answer;
        try {
            answer = attempt(delivery.bytes());
        } catch (IOException | RuntimeException e) {
            delivery.fail(
                    new IOException("the connection with " + wire.peer() + " has ended: " + Failures.describe(e), e));
            throw e;
        }
        if (answer == Answer.ACK) {
            if (!options.isAck() && !delivery.isHeartbeat()) {
                unconfirmed.written(delivery.bytes());
            }
            connection.markFrame();
            status.frame(delivery.isHeartbeat());
            delivery.succeed();
            return;
        }
        String cause = wire.peer() + (answer == Answer.NAK ? " refuses the frame with NAK" : " does not answer");
        if (answer == Answer.NONE) {
            status.silentAfter(options.getAckTimeout(), cause);
        }
        delivery.fail(new IOException(cause));
        if (answer == Answer.NONE && wire.canBeHalfOpen()) {
            // The connection may be half open.
            if (connection.isDialled()) {
                connection.replace();
            }
            throw new IOException("it does not answer");
        }
    }

    private Answer attempt(byte[] frame) throws IOException {
        Answer answer = Answer.NONE;

        discardInput();
        for (int attempt = 0; attempt <= options.getRetries() && answer != Answer.ACK; attempt++) {
            status.add(LinkCounter.RETRANSMISSIONS, attempt > 0 ? 1 : 0);
            wire.write(frame);
            lastSent = System.nanoTime();
            answer = options.isAck() ? answerTo(frame) : Answer.ACK;
            status.add(LinkCounter.NAKS, answer == Answer.NAK ? 1 : 0);
        }
        return answer;
    }

    /**
     * A receiver that was only slow answers every copy that it has been sent, in order. So all that it owes is waited for: none of that may
     * count for the next frame, and if it began with other frames, only the last answer is this one's.
     */
    private Answer answerTo(byte[] frame) throws IOException {
        unconfirmed.awaits(frame);
        Answer answer = awaitAnswer(options.getAckTimeout());
        while (answer != Answer.NONE && unconfirmed.isOwedAnswers()) {
            Answer later = awaitAnswer(options.getAckTimeout() * (options.getRetries() + 2));
            if (later == Answer.NONE) {
                unconfirmed.writeOff();
            } else if (unconfirmed.isMixed() || answer != Answer.ACK) {
                answer = later;
            }
        }
        return answer;
    }

    private Answer awaitAnswer(long millis) throws IOException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        for (long left = deadline - System.nanoTime();
                answers.isEmpty() && left > 0;
                left = deadline - System.nanoTime()) {
            read(Duration.ofNanos(left));
        }
        if (answers.isEmpty()) {
            return Answer.NONE;
        }
        unconfirmed.answered();
        return answers.remove();
    }

    /** Several answers may come in one piece. Returns the number of bytes. */
    private int read(Duration timeout) throws IOException {
        byte[] bytes = wire.read(timeout);
        for (byte next : bytes) {
            // The top bit may be a parity bit.
            if ((next & 0x7F) == Control.ACK || (next & 0x7F) == Control.NAK) {
                answers.add((next & 0x7F) == Control.ACK ? Answer.ACK : Answer.NAK);
            }
        }
        return bytes.length;
    }

    /** Nothing that comes before a frame is sent can be its answer. Reading also shows that the peer has closed. */
    private void discardInput() throws IOException {
        status.add(LinkCounter.NOISE_BYTES, read(Duration.ZERO));
        answers.forEach(late -> unconfirmed.answered());
        answers.clear();
    }
}
