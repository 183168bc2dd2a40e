package io.aligateway.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the screens between STX and ETX, and what their framing says about the link. */
final class FramedScreens {

    /** A heartbeat, an erase and a bare header are shorter. */
    private static final int SHORTEST_SCREEN = 10;

    private static final int ETX = 3;

    private final List<ScreenText> screens = new ArrayList<>();
    private int sound;
    private int checked;
    private int withParity;
    private int signals;
    private int damaged;
    private int noise;

    private FramedScreens() {}

    /** Null if the bytes have no frames. */
    static @Nullable Capture find(byte[] bytes, Notes notes) {
        FramedScreens found = new FramedScreens();
        Framer framer = new Framer(CheckByte.DETECT, found::take);
        framer.accept(bytes, 0, bytes.length);
        framer.finish();
        // Garbage has an STX and an ETX now and then, with a few bytes between them.
        if (found.screens.isEmpty() && found.signals <= found.noise) {
            return null;
        }
        found.describe(notes);
        return Capture.of(found.screens, List.of(), notes);
    }

    private void take(Frame frame) {
        byte[] content = frame.content();
        String text = new String(content, ISO_8859_1);
        if (frame.damage() == Damage.NOISE || ScreenText.isGarbage(text)) {
            noise++;
        } else if (frame.damage() != null) {
            damaged++;
        } else {
            byte[] bytes = frame.bytes();
            sound++;
            checked += bytes.length > content.length + 2 ? 1 : 0;
            withParity += bytes[0] < 0 || bytes[content.length + 1] != ETX ? 1 : 0;
            if (text.trim().length() < SHORTEST_SCREEN) {
                signals++;
            } else {
                screens.add(ScreenText.of(text));
            }
        }
    }

    private void describe(Notes notes) {
        notes.add(
                2 * checked > sound
                        ? "Frames run from STX to ETX, and a check byte follows each: give the feed checkByte=true."
                        : "Frames run from STX to ETX, with no check byte: give the feed checkByte=false.");
        if (2 * withParity > sound) {
            notes.add(
                    "The bytes carry a parity bit, so the sender uses 7 data bits. The reader checks and removes it.");
        }
        if (signals + damaged + noise > 0) {
            notes.add(
                    "Left out: %s, %s and %s.",
                    Notes.count(signals, "heartbeat or erase", "heartbeats or erases"),
                    Notes.count(damaged, "damaged frame", "damaged frames"),
                    Notes.count(noise, "run of noise", "runs of noise"));
        }
    }
}
