package io.aligateway.camel.link;

import io.aligateway.link.Frame;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tells a frame that is sent again because its ACK was lost from a rebid. A retransmission has exactly the bytes of the
 * sender's last frame and follows it closely. In doubt a frame counts as new: a double does less harm than a loss.
 */
public final class Retransmissions {

    /** How long after a connection broke, or the gateway died, its last frame may come again. */
    private static final Duration AFTER_A_BREAK = Duration.ofMinutes(2);

    private static final int MAX_ORPHANS = 1024;

    /** A frame that was taken, and the time until which a copy of it is a retransmission: on the monotonic clock, which nobody sets. */
    record Taken(ByteBuffer content, long until) {
        static Taken of(Frame frame, Duration window) {
            return new Taken(ByteBuffer.wrap(frame.bytes()), System.nanoTime() + window.toNanos());
        }

        boolean isRecent() {
            return System.nanoTime() - until < 0;
        }

        boolean isRepeatedBy(Frame frame) {
            return isRecent() && content.equals(ByteBuffer.wrap(frame.bytes()));
        }
    }

    private record Orphan(String host, Taken last) {}

    /** The last frames of connections that have ended. */
    private final Deque<Orphan> orphans = new ArrayDeque<>();

    Retransmissions() {}

    /** Says that this frame was stored at that time, but that its ACK may never have been sent. */
    public void expect(String peer, Frame frame, Instant stored) {
        // If that time is yet to come, the clock has been set back, and the frame's age is unknown.
        Duration age = Duration.between(stored, Instant.now());
        if (!age.isNegative() && age.compareTo(AFTER_A_BREAK) < 0) {
            keep(peer, Taken.of(frame, AFTER_A_BREAK.minus(age)));
        }
    }

    /** A connection has ended after this frame; {@code broken} if not with an orderly close. */
    void ended(String peer, Taken last, boolean broken) {
        keep(
                peer,
                broken && last.isRecent()
                        ? new Taken(last.content(), System.nanoTime() + AFTER_A_BREAK.toNanos())
                        : last);
    }

    /** Whether a new connection's first frame repeats the last one of an earlier connection from its host. */
    synchronized boolean resumes(String peer, Frame first) {
        String host = Connection.hostOf(peer);
        return orphans.removeIf(
                orphan -> orphan.host().equals(host) && orphan.last().isRepeatedBy(first));
    }

    private synchronized void keep(String peer, Taken last) {
        orphans.removeIf(orphan -> !orphan.last().isRecent());
        if (orphans.size() == MAX_ORPHANS) {
            orphans.remove();
        }
        orphans.add(new Orphan(Connection.hostOf(peer), last));
    }
}
