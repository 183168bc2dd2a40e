package io.aligateway.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at plain text eight bytes at a time. Most of a record is padding, and most of reading one is passing over that. */
public final class Ascii {

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long SPACES = ' ' * ONES;
    private static final long HIGH_BITS = ONES << 7;

    private Ascii() {}

    /** Whether each of these bytes, of which there are at least eight, lies between the space and the tilde. */
    public static boolean isPrintable(byte[] bytes, int from, int to) {
        long marks = unprintable((long) WORDS.get(bytes, to - Long.BYTES));
        for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
            marks |= unprintable((long) WORDS.get(bytes, at));
        }
        return (marks & HIGH_BITS) == 0;
    }

    /** A byte below the space borrows its high bit, and DEL carries into it. */
    private static long unprintable(long word) {
        return word | (word - SPACES) | (word + ONES);
    }

    /** Where the text in this range ends, without the spaces after it; {@code from} if it is blank. */
    public static int endOfText(byte[] bytes, int from, int to) {
        int end = to;
        for (; end > from && end >= Long.BYTES; end -= Long.BYTES) {
            long letters = (long) WORDS.get(bytes, end - Long.BYTES) ^ SPACES;
            if (letters != 0) {
                return Math.max(from, end - Long.numberOfLeadingZeros(letters) / Byte.SIZE);
            }
        }
        while (end > from && bytes[end - 1] == ' ') {
            end--;
        }
        return Math.max(from, end);
    }

    public static boolean fitsInWord(int from, int to) {
        return to - from <= Long.BYTES && to >= Long.BYTES;
    }

    /** A number that is another for each printable text that {@link #fitsInWord}. */
    public static long word(byte[] bytes, int from, int to) {
        return (long) WORDS.get(bytes, to - Long.BYTES) >>> (Long.SIZE - Byte.SIZE * (to - from));
    }

    /** The text of printable bytes. */
    @SuppressWarnings("deprecation") // that constructor is right for ASCII, and saves the choice of a decoder
    public static String text(byte[] bytes, int from, int to) {
        return new String(bytes, 0, from, to - from);
    }
}
