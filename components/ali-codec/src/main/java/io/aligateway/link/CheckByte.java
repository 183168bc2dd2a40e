package io.aligateway.link;

/** Whether a check byte, the XOR of everything after STX up to and including ETX, follows each frame. */
public enum CheckByte {
    /** A frame ends at ETX. */
    ABSENT,
    /** The byte after ETX is the check byte, whatever its value. */
    PRESENT,
    /** Worked out from the bytes after ETX. For files only: a live link cannot wait for a byte that may never come. */
    DETECT
}
