package io.aligateway.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One screen of the sample.
 *
 * @param ends each line's end, as a layout spells it
 */
record ScreenText(List<String> lines, List<String> ends) {

    static final String NO_END = "none";
    static final Pattern HEADER = Pattern.compile("[129]\\d{2,3} *");

    private static final Pattern MISS = Pattern.compile("NO RECORD FOUND|RECORD NOT FOUND", Pattern.CASE_INSENSITIVE);

    /** Of a text with one character for each byte. */
    static ScreenText of(String bytes) {
        String text = new String(Text.withPlainLineEnds(bytes.getBytes(ISO_8859_1)), ISO_8859_1);
        List<String> lines = new ArrayList<>();
        List<String> ends = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int end = Text.endOfLine(text, at);
            String line = Text.decode(text.substring(at, end).getBytes(ISO_8859_1));
            lines.add(line.replace('\0', ' ').replace("\u001A", ""));
            ends.add(
                    end == text.length()
                            ? NO_END
                            : text.startsWith("\r\n", end) ? "CRLF" : text.charAt(end) == '\r' ? "CR" : "LF");
            at = end + Text.lineEndAt(text, end);
        }
        return new ScreenText(lines, ends);
    }

    /** As from a wrong baud rate: more than a tenth is neither ASCII text nor a line end. */
    static boolean isGarbage(String bytes) {
        return 10
                        * bytes.chars()
                                .filter(c -> c > '~' || (c < ' ' && c != 0 && !Character.isWhitespace(c)))
                                .count()
                > bytes.length();
    }

    int size() {
        return lines.size();
    }

    ScreenText part(int from, int to) {
        return new ScreenText(lines.subList(from, to), ends.subList(from, to));
    }

    ScreenText keeping(IntPredicate kept) {
        return new ScreenText(
                IntStream.range(0, size()).filter(kept).mapToObj(lines::get).toList(),
                IntStream.range(0, size()).filter(kept).mapToObj(ends::get).toList());
    }

    /** Without the lines at its end that only part it from the next. */
    ScreenText withoutLast(Predicate<String> separator) {
        int end = size();
        while (end > 0 && separator.test(lines.get(end - 1))) {
            end--;
        }
        return part(0, end);
    }

    boolean hasHeader() {
        return size() > 1 && HEADER.matcher(lines.get(0)).matches();
    }

    ScreenText withoutHeader() {
        return hasHeader() ? part(1, size()) : this;
    }

    static boolean saysMiss(String line) {
        return MISS.matcher(line).find();
    }

    boolean isMiss() {
        return (hasHeader() && lines.get(0).startsWith("9")) || lines.stream().anyMatch(ScreenText::saysMiss);
    }

    /** Leaves the caller's data out. */
    @Override
    public String toString() {
        return "ScreenText[" + size() + " lines]";
    }
}
