package io.aligateway.simulation;

import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Plays the sending end of a link: it sends a frame until it is acknowledged, and connects again when it must. */
public final class AliHost implements AutoCloseable {

    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);
    private static final long RETRY_MILLIS = 50;

    private final Peer peer;
    private final Duration patience;
    private @Nullable Wire wire;

    /** {@code patience} is how long one frame is tried for. */
    public AliHost(Peer peer, Duration patience) {
        this.peer = peer;
        this.patience = patience;
    }

    /**
     * Sends a frame that runs from STX to ETX.
     *
     * @throws IOException if no attempt succeeded
     */
    public void send(byte[] frame) throws IOException, InterruptedException {
        byte[] bytes = peer.checkByte() ? Frame.withCheckByte(frame) : frame;
        Fault fault = peer.mischief().next();
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            String failure;
            try {
                Wire open = wire != null ? wire : peer.opener().open();
                wire = open;
                write(open, bytes, fault);
                failure = peer.ack() ? awaitAnswer(open) : null;
            } catch (IOException e) {
                close();
                failure = Failures.describe(e);
            }
            if (failure == null) {
                return;
            }
            if (fault == null && System.nanoTime() > deadline) {
                throw new IOException(failure);
            }
            fault = null;
            Thread.sleep(RETRY_MILLIS);
        }
    }

    private void write(Wire open, byte[] bytes, @Nullable Fault fault) throws IOException, InterruptedException {
        Mischief mischief = peer.mischief();
        if (fault == Fault.NOISE) {
            open.write(mischief.garbage());
        }
        if (fault == null || fault == Fault.NOISE) {
            open.write(bytes);
        } else if (fault == Fault.BAD_CHECK_BYTE) {
            byte[] wrong = bytes.clone();
            wrong[wrong.length - 1] ^= (byte) (peer.checkByte() ? 0x41 : 0);
            open.write(wrong);
        } else if (fault == Fault.DROP) {
            // With ACKs, half of the drops come after the whole frame, so that only the answer is lost.
            open.write(Arrays.copyOf(
                    bytes, peer.ack() && mischief.upTo(2) == 1 ? bytes.length : mischief.upTo(bytes.length - 1)));
            throw new IOException("dropped on purpose");
        } else {
            int cut = mischief.upTo(bytes.length - 1);
            open.write(Arrays.copyOf(bytes, cut));
            if (fault == Fault.STALL) {
                mischief.stall();
            } else {
                Thread.sleep(2);
            }
            open.write(Arrays.copyOfRange(bytes, cut, bytes.length));
        }
    }

    /** Null for an ACK; else what went wrong. */
    private @Nullable String awaitAnswer(Wire open) throws IOException {
        for (byte[] answer = open.read(ANSWER_TIMEOUT); answer.length > 0; answer = open.read(ANSWER_TIMEOUT)) {
            for (byte next : answer) {
                if (next == Control.ACK || next == Control.NAK) {
                    return next == Control.ACK ? null : "the receiver refuses the frame with NAK";
                }
            }
        }
        // On a new connection, a late answer cannot be taken for the next frame's.
        if (open.canBeHalfOpen()) {
            close();
        }
        return "the receiver does not answer";
    }

    /** Closes the connection. The next frame opens another. */
    @Override
    public void close() {
        if (wire != null) {
            wire.close();
        }
        wire = null;
    }
}
