package io.aligateway.nena;

/**
 * A mainframe's variable-length files have a record descriptor word before each record, and may have a block descriptor word before
 * each block. Either is a length in two bytes, which counts the word itself, and two zero bytes.
 */
public final class Descriptors {

    static final int SIZE = 4;

    private Descriptors() {}

    /** Whether a file starts with such a word. The first byte of NENA's, hex 0204, is also STX. */
    public static boolean startFile(byte[] head) {
        return lengthAt(head, 0, head.length) > 0;
    }

    /** The length of what the word at this index describes; 0 if none stands there. */
    static int lengthAt(byte[] bytes, int at, int limit) {
        boolean word = at + SIZE < limit && bytes[at] >= 0 && bytes[at + 2] == 0 && bytes[at + 3] == 0;
        int length = word ? (bytes[at] << 8 | (bytes[at + 1] & 0xFF)) - SIZE : 0;
        return Math.max(length, 0);
    }
}
