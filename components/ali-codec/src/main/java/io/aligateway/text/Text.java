package io.aligateway.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The one place that decides what the bytes of a screen or a record spell. */
public final class Text {

    /** What senders that know no better use, and what this library writes. */
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** Holds the further columns of a letter that its sender counted as several bytes. Unicode leaves it unassigned. */
    public static final char FILLER = '\uFFFF';

    /** Stands for each byte of a UTF-8 letter that its sender cut at the end of a field. Unicode leaves it unassigned too. */
    public static final char CUT_LETTER = '\uFFFE';

    /** Read as Latin-1: a letter with an accent, or a curly quote or dash, in UTF-8. Text in Windows-1252 has no such runs. */
    private static final Pattern UTF_8_LETTER = Pattern.compile(
            "\u00C3[\r\n]*[\u0080-\u00BF&&[^\u0092]]|\u00C2[\u00A0-\u00BF]|\u00E2\u0080[\u0093-\u009D]");

    private Text() {}

    /** With LF in place of each NEL, a mainframe's line end. Its one-byte form is also an ellipsis, and counts only where no other is. */
    public static byte[] withPlainLineEnds(byte[] bytes) {
        if (isAscii(bytes, 0, bytes.length)) {
            return bytes;
        }
        String text = new String(bytes, ISO_8859_1).replace("\u00C2\u0085", "\n");
        return (endOfLine(text, 0) < text.length() ? text : text.replaceAll("(?<![\u00C3-\u00F4])\u0085", "\n"))
                .getBytes(ISO_8859_1);
    }

    /** Where each line starts. One ends with CR, LF, CR LF, CR NUL, or NEL in UTF-8. */
    public static int[] lineStarts(byte[] text) {
        IntStream.Builder starts = IntStream.builder();
        for (int at = 0; at < text.length; at++) {
            byte before = at == 0 ? (byte) '\n' : text[at - 1];
            byte earlier = at < 2 ? 0 : text[at - 2];
            boolean afterCr = before == '\r' && text[at] != '\n' && text[at] != 0;
            if (before == '\n'
                    || afterCr
                    || (earlier == '\r' && before == 0)
                    || (earlier == (byte) 0xC2 && before == (byte) 0x85)) {
                starts.add(at);
            }
        }
        return starts.build().toArray();
    }

    /** UTF-8 if the bytes are valid as such, else Windows-1252. */
    public static String decode(byte[] bytes) {
        return readings(bytes, 0, bytes.length).get(0);
    }

    /** Whether the bytes have Latin letters in UTF-8 and yet are not valid as such, so that either reading would garble them. */
    public static boolean isMixed(byte[] bytes) {
        return !isAscii(bytes, 0, bytes.length)
                && UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
                        .isError()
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
            return UTF_8_LETTER
                            .matcher(new String(bytes, from, length, ISO_8859_1))
                            .find()
                    ? brokenUtf8(ByteBuffer.wrap(bytes, from, length))
                    : List.of(new String(bytes, from, length, WINDOWS_1252));
        }
    }

    /** The readings of UTF-8 with stray bytes in it, which keep one column each: halves of a letter, or else Windows-1252. */
    private static List<String> brokenUtf8(ByteBuffer in) {
        StringBuilder byCharacters = new StringBuilder();
        StringBuilder byBytes = new StringBuilder();
        CharsetDecoder decoder = UTF_8.newDecoder();
        CharBuffer sound = CharBuffer.allocate(in.remaining());
        boolean cutBefore = false;
        while (in.hasRemaining()) {
            CoderResult result = decoder.reset().decode(in, sound.clear(), true);
            byCharacters.append(sound.flip());
            byBytes.append(byBytes(sound.toString()));
            for (int i = 0; result.isError() && i < result.length(); i++) {
                int stray = in.get() & 0xFF;
                boolean start = result.length() > 1 || (stray >= 0xC2 && stray <= 0xC5) || stray == 0xE2;
                String column = start || (cutBefore && stray < 0xC0)
                        ? String.valueOf(CUT_LETTER)
                        : new String(new byte[] {(byte) stray}, WINDOWS_1252);
                cutBefore = start;
                byCharacters.append(column);
                byBytes.append(column);
            }
        }
        return List.of(byCharacters.toString(), byBytes.toString());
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
