package io.aligateway.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;

/** The one place that decides what the bytes of a screen or a record spell. */
public final class Text {

    /** What senders that know no better use, and what this library writes. */
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** Holds the further columns of a letter that its sender counted as several bytes. Unicode leaves it unassigned. */
    public static final char FILLER = '\uFFFF';

    private Text() {}

    /** UTF-8 if the bytes are valid as such, else Windows-1252. */
    public static String decode(byte[] bytes) {
        return readings(bytes, 0, bytes.length).get(0);
    }

    /** Whether the bytes have Latin letters in UTF-8 and yet are not valid as such, so that either reading would garble them. */
    public static boolean isMixed(byte[] bytes) {
        return !isAscii(bytes, 0, bytes.length)
                && readings(bytes, 0, bytes.length).size() == 1
                && IntStream.range(1, bytes.length)
                        .anyMatch(i -> bytes[i - 1] == (byte) 0xC3 && (bytes[i] & 0xC0) == 0x80);
    }

    /**
     * The ways in which these bytes can fill columns. UTF-8 has two, since some senders pad by characters and some by
     * bytes; in the second, {@link #FILLER} keeps the columns in place.
     */
    public static List<String> readings(byte[] bytes, int from, int length) {
        if (isAscii(bytes, from, length)) {
            return List.of(new String(bytes, from, length, ISO_8859_1));
        }
        try {
            String text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, length))
                    .toString();
            // In Windows-1252, a capital with an accent before a curly apostrophe spells a phonetic letter in UTF-8.
            boolean accident = text.chars().allMatch(c -> c < 0x80 || (c >= 0x200 && c < 0x300 && (c & 0x3F) == 0x12));
            return accident ? List.of(new String(bytes, from, length, WINDOWS_1252)) : List.of(text, byBytes(text));
        } catch (CharacterCodingException notUtf8) {
            return List.of(new String(bytes, from, length, WINDOWS_1252));
        }
    }

    /**
     * Text that is safe in a column of Windows-1252. A control character becomes a space, so that it cannot break a
     * frame; a letter outside the code page loses its accent or becomes {@code ?}.
     */
    public static String printable(String text) {
        int plain = 0;
        while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        CharsetEncoder encoder = WINDOWS_1252.newEncoder();
        StringBuilder safe = new StringBuilder(text.length());
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(point -> {
            String letter = Character.toString(point);
            char base = Normalizer.normalize(letter, Normalizer.Form.NFD).charAt(0);
            if (Character.isISOControl(point)) {
                safe.append(' ');
            } else if (encoder.canEncode(letter)) {
                safe.append(letter);
            } else {
                safe.append(encoder.canEncode(base) ? base : '?');
            }
        });
        return safe.toString();
    }

    /** The length of the line end at this index: CR, LF, CR LF or CR NUL. 0 if there is none. */
    public static int lineEndAt(String text, int at) {
        if (at >= text.length() || (text.charAt(at) != '\r' && text.charAt(at) != '\n')) {
            return 0;
        }
        return text.startsWith("\r\n", at) || text.startsWith("\r\0", at) ? 2 : 1;
    }

    /** The index of the first line end from here on, or the text's length. */
    public static int endOfLine(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) != '\r' && text.charAt(at) != '\n') {
            at++;
        }
        return at;
    }

    private static boolean isAscii(byte[] bytes, int from, int length) {
        int all = 0;
        for (int i = from; i < from + length; i++) {
            all |= bytes[i];
        }
        return all >= 0;
    }

    private static String byBytes(String text) {
        StringBuilder columns = new StringBuilder(text.length() + 8);
        text.codePoints().forEach(point -> {
            String letter = Character.toString(point);
            columns.append(letter)
                    .append(String.valueOf(FILLER).repeat(letter.getBytes(UTF_8).length - letter.length()));
        });
        return columns.toString();
    }
}
