package io.aligateway.camel.link;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * What a receiver has been sent, and is not known to have dealt with. It outlasts a connection, since a serial server passes the same
 * CAD's bytes on over the next one. One sender has it at a time.
 */
final class Unconfirmed {
    /** Without ACKs, a frame that was written this shortly before a hang-up may have gone into a closed connection. */
    private static final Duration BEFORE_A_HANG_UP = Duration.ofSeconds(1);

    @SuppressWarnings("ArrayRecordComponent") // it is never compared
    private record Written(byte[] frame, long nanos) {}

    private final Deque<Written> recent = new ArrayDeque<>();
    private final Deque<byte[]> again = new ArrayDeque<>();
    private byte[] lastCopy = new byte[0];
    private int owed;
    private boolean mixed;

    /** A copy of a frame has been sent, to which an answer is due. */
    void awaits(byte[] frame) {
        mixed = owed > 0 && (mixed || !Arrays.equals(frame, lastCopy));
        lastCopy = frame;
        owed++;
    }

    void answered() {
        owed = Math.max(owed - 1, 0);
    }

    boolean isOwedAnswers() {
        return owed > 0;
    }

    /** Whether answers to other frames stand before those to the last one. */
    boolean isMixed() {
        return mixed;
    }

    /** The copies that have no answer by now never arrived. */
    void writeOff() {
        owed = 0;
    }

    /** A frame has been written, to which no answer is due. */
    void written(byte[] frame) {
        forgetOld();
        recent.add(new Written(frame, System.nanoTime()));
    }

    void hungUp() {
        forgetOld();
        recent.forEach(written -> again.add(written.frame()));
        recent.clear();
    }

    /** The frames to write once more, oldest first. Each goes again only once, or a CAD that hangs up after every frame would never get past one. */
    Deque<byte[]> again() {
        return again;
    }

    private void forgetOld() {
        while (!recent.isEmpty() && System.nanoTime() - recent.getFirst().nanos() > BEFORE_A_HANG_UP.toNanos()) {
            recent.removeFirst();
        }
    }
}
