package io.aligateway.simulation;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Plays the receiving end of a link: it takes frames and answers them, and connects again when it must. */
public final class Cad implements AutoCloseable {

    private static final Duration TICK = Duration.ofMillis(100);

    private final Peer peer;
    private final Queue<Frame> arrived = new ArrayDeque<>();
    private final Framer framer;
    private volatile @Nullable Wire wire;
    private volatile boolean closed;
    private boolean misbehaved;

    public Cad(Peer peer) {
        this.peer = peer;
        this.framer = new Framer(peer.checkByte() ? CheckByte.PRESENT : CheckByte.ABSENT, arrived::add);
    }

    /**
     * Waits for the next frame, sound or damaged, and answers it. A frame that it refuses or drops on purpose is not returned.
     *
     * @return null once this CAD is closed, which any thread may do
     */
    public @Nullable Frame next() throws InterruptedException {
        while (!closed) {
            try {
                Wire open = wire != null ? wire : peer.opener().open();
                wire = open;
                Frame frame = arrived.poll();
                if (frame == null) {
                    byte[] bytes = open.read(TICK);
                    framer.accept(bytes, 0, bytes.length);
                } else if (take(open, frame)) {
                    return frame;
                }
            } catch (IOException e) {
                hangUp();
                framer.finish();
                arrived.clear();
                Thread.sleep(TICK.toMillis());
            }
        }
        hangUp();
        return null;
    }

    private boolean take(Wire open, Frame frame) throws IOException, InterruptedException {
        // Never twice running, so that a sender's one retry can succeed.
        Fault fault = misbehaved ? null : peer.mischief().next();
        misbehaved = fault != null;
        if (fault == Fault.DROP) {
            throw new IOException("dropped on purpose");
        }
        if (fault == Fault.STALL) {
            peer.mischief().stall();
        }
        if (fault == Fault.NOISE) {
            open.write(peer.mischief().garbage());
        }
        Damage damage = frame.damage();
        if (!peer.ack() || (damage != null && !damage.isAnswered())) {
            return true;
        }
        byte answer = damage == null && fault != Fault.BAD_CHECK_BYTE ? Control.ACK : Control.NAK;
        for (byte next : fault == Fault.SPLIT ? new byte[] {Control.STX, answer, Control.ETX} : new byte[] {answer}) {
            open.write(new byte[] {next});
        }
        return fault != Fault.BAD_CHECK_BYTE;
    }

    private void hangUp() {
        Wire open = wire;
        wire = null;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void close() {
        closed = true;
        hangUp();
    }
}
