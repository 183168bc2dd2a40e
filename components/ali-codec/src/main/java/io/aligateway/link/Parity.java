package io.aligateway.link;

/** Tells a seven-bit line that was read as eight bits, which leaves the parity in every byte's top bit. */
final class Parity {

    static final int SEVEN_BITS = 0x7F;
    static final byte HIGH_STX = (byte) 0x82;
    static final byte HIGH_ETX = (byte) 0x83;

    private Parity() {}

    static boolean isOdd(byte value) {
        return (Integer.bitCount(value & 0xFF) & 1) == 1;
    }

    /**
     * Whether the byte at {@code at} ends the frame that starts at index 0. Hex 83 also occurs in eight-bit text, so it
     * counts only in a frame that carries parity.
     */
    static boolean isEtx(byte[] frame, int at) {
        return frame[at] == Control.ETX || (frame[at] == HIGH_ETX && (frame[0] == HIGH_STX || allOdd(frame, at)));
    }

    /** Even and mark parity show in STX, odd parity in ETX. */
    static boolean isCarried(byte[] frame, int etx) {
        return frame[0] == HIGH_STX || frame[etx] == HIGH_ETX;
    }

    /** The index of the first byte that breaks the parity which STX and ETX show, or -1. */
    static int firstError(byte[] frame, int etx) {
        boolean mark = frame[0] == HIGH_STX && frame[etx] == HIGH_ETX;
        for (int i = 1; i < etx; i++) {
            if (mark ? frame[i] >= 0 : isOdd(frame[i]) != isOdd(frame[0])) {
                return i;
            }
        }
        return -1;
    }

    private static boolean allOdd(byte[] frame, int end) {
        for (int i = 0; i < end; i++) {
            if (!isOdd(frame[i])) {
                return false;
            }
        }
        return true;
    }
}
