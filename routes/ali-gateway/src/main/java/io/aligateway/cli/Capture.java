package io.aligateway.cli;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Saves bytes as they come, up to a limit, and keeps count of what they hold. */
final class Capture {

    private final OutputStream out;
    private final long limit;
    private final Framer framer;
    private final FrameCount frames = new FrameCount();
    private final List<Byte> answers = new ArrayList<>();
    private LineSample sample = LineSample.EMPTY;
    private long size;

    Capture(OutputStream out, long limit, CheckByte checkByte) {
        this.out = out;
        this.limit = limit;
        this.framer = new Framer(checkByte, this::take);
    }

    /** Returns the ACK or NAK for each frame that these bytes complete. A frame that is not saved whole has none. */
    List<Byte> save(byte[] arrived) throws IOException {
        byte[] bytes = Arrays.copyOf(arrived, (int) Math.min(arrived.length, limit - size));
        if (bytes.length == 0) {
            return List.of();
        }
        out.write(bytes);
        out.flush();
        size += bytes.length;
        sample = sample.plus(bytes);
        answers.clear();
        framer.accept(bytes, 0, bytes.length);
        return List.copyOf(answers);
    }

    /** No frame continues on the next connection. */
    void endConnection() {
        framer.finish();
    }

    private void take(Frame frame) {
        frames.add(frame);
        Damage damage = frame.damage();
        if (damage == null || damage.isAnswered()) {
            answers.add(damage == null ? Control.ACK : Control.NAK);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean isFull() {
        return size >= limit;
    }

    boolean isGarbage() {
        return sample.isGarbage();
    }

    boolean hasOnlyHeartbeats() {
        // A heartbeat with its check byte and line ends; more bytes than that may be text outside any frame.
        int longestHeartbeat = 8;
        return frames.sound() == frames.heartbeats() && size <= frames.heartbeats() * longestHeartbeat;
    }

    String counts() {
        return counted(size, "byte") + ", " + counted(frames.sound(), "frame")
                + (frames.heartbeats() > 0 ? " (" + counted(frames.heartbeats(), "heartbeat") + ")" : "")
                + (frames.damaged() > 0 ? ", " + counted(frames.damaged(), "damaged frame") : "");
    }

    private static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
