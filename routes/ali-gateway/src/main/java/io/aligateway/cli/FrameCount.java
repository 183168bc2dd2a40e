package io.aligateway.cli;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;

/** How many frames of each sort have come. Noise is no frame. */
final class FrameCount {

    private long sound;
    private long heartbeats;
    private long checked;
    private long damaged;

    void add(Frame frame) {
        if (frame.damage() == null) {
            sound++;
            heartbeats += frame.isHeartbeat() ? 1 : 0;
            // Anything besides the content, STX and ETX is the check byte.
            checked += frame.bytes().length > frame.content().length + 2 ? 1 : 0;
        } else if (frame.damage() != Damage.NOISE) {
            damaged++;
        }
    }

    /** With the heartbeats. */
    long sound() {
        return sound;
    }

    long heartbeats() {
        return heartbeats;
    }

    /** The sound frames that end in a matching check byte. */
    long checked() {
        return checked;
    }

    long damaged() {
        return damaged;
    }
}
