package io.aligateway.simulation;

import java.util.Locale;

/** A way in which a simulated peer misbehaves. */
public enum Fault {
    /** A host writes a frame in pieces. A CAD answers with STX ACK ETX, a byte at a time. */
    SPLIT,
    /** Garbage comes before a frame or an answer. */
    NOISE,
    /** A host sends a wrong check byte. A CAD answers a sound frame with NAK. */
    BAD_CHECK_BYTE,
    /** A host pauses within a frame. A CAD answers late. */
    STALL,
    /** The connection is closed: by a host within a frame or before the answer, by a CAD in place of taking a frame. */
    DROP;

    /** The name on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
