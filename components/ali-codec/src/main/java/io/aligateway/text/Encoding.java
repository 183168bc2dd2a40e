package io.aligateway.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;

/** How a file spells its characters, as far as its first bytes show. */
public enum Encoding {
    /** ASCII, Windows-1252 or UTF-8: {@link Text} tells them apart, one screen or record at a time. */
    BYTES(1),
    UTF_16_LITTLE_ENDIAN(2),
    UTF_16_BIG_ENDIAN(2),
    /** Code page 037, the North American one. */
    EBCDIC(1);

    private static final int SAMPLE = 1024;

    private final int unitSize;

    Encoding(int unitSize) {
        this.unitSize = unitSize;
    }

    public static Encoding of(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE)) {
            return UTF_16_LITTLE_ENDIAN;
        }
        if (startsWith(head, 0xFE, 0xFF)) {
            return UTF_16_BIG_ENDIAN;
        }
        int length = Math.min(head.length, SAMPLE);
        int[] zeros = new int[2];
        int ebcdicSpaces = 0;
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
            ebcdicSpaces += head[i] == 0x40 ? 1 : 0;
        }
        // Without a mark, UTF-16 shows in the zero beside each Latin letter, and EBCDIC in the spaces that pad a
        // record.
        if (Math.abs(zeros[0] - zeros[1]) * 3 > length && length >= 8) {
            return zeros[1] > zeros[0] ? UTF_16_LITTLE_ENDIAN : UTF_16_BIG_ENDIAN;
        }
        return ebcdicSpaces * 8 > length && length >= 64 ? EBCDIC : BYTES;
    }

    /** The length of the byte-order mark at the start of these bytes; 0 without one. */
    public static int markLength(byte[] head) {
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return 3;
        }
        return startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF) ? 2 : 0;
    }

    /** The text of a whole file, or of its start, without the byte-order mark. */
    public static String decode(byte[] file) {
        int mark = markLength(file);
        return of(file).readings(file, mark, file.length - mark).get(0);
    }

    public static boolean startsWith(byte[] head, int... signature) {
        return head.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> (head[i] & 0xFF) == signature[i]);
    }

    /** The bytes of one code unit. */
    public int unitSize() {
        return unitSize;
    }

    /** The code unit that starts at this index. It equals the character wherever that is ASCII. */
    public char unitAt(byte[] bytes, int at) {
        return switch (this) {
            case BYTES -> (char) (bytes[at] & 0xFF);
            case UTF_16_LITTLE_ENDIAN -> (char) ((bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8);
            case UTF_16_BIG_ENDIAN -> (char) ((bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF));
            case EBCDIC -> Mainframe.CHARACTERS.charAt(bytes[at] & 0xFF);
        };
    }

    /** As {@link Text#readings}, for any encoding. */
    public List<String> readings(byte[] bytes, int from, int length) {
        return this == BYTES ? Text.readings(bytes, from, length) : List.of(new String(bytes, from, length, charset()));
    }

    /** The character set; for {@link #BYTES}, the one that keeps every byte as it is. */
    public Charset charset() {
        return switch (this) {
            case BYTES -> ISO_8859_1;
            case UTF_16_LITTLE_ENDIAN -> UTF_16LE;
            case UTF_16_BIG_ENDIAN -> UTF_16BE;
            case EBCDIC -> Charset.forName("IBM037");
        };
    }

    /** Loaded on first use, since a trimmed Java runtime may lack the character set. */
    private static final class Mainframe {
        static final String CHARACTERS = characters();

        private static String characters() {
            byte[] all = new byte[256];
            for (int i = 0; i < all.length; i++) {
                all[i] = (byte) i;
            }
            return new String(all, EBCDIC.charset()).replace('\u0085', '\n');
        }
    }
}
