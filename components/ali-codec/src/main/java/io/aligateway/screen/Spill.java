package io.aligateway.screen;

import io.aligateway.link.Frame;
import io.aligateway.text.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a frame, with its header line taken off.
 *
 * @param readings the ways in which the rest can fill columns
 * @param pasted whether it came without STX and ETX
 */
record Spill(@Nullable String responseType, @Nullable String position, List<String> readings, boolean pasted) {

    private static final Pattern HEADER = Pattern.compile("([129])(\\d{2,3}) *(?:\r\n|\r\0|\r|\n|\\z)");

    /** With the header line taken off, if the frame starts with one. */
    static Spill of(Frame frame) {
        Spill whole = whole(frame);
        Matcher header = HEADER.matcher(whole.text());
        if (!header.lookingAt()) {
            return whole;
        }
        return new Spill(
                header.group(1),
                header.group(2),
                whole.readings.stream()
                        .map(text -> HEADER.matcher(text).replaceFirst(""))
                        .toList(),
                whole.pasted);
    }

    /** With nothing taken off. */
    static Spill whole(Frame frame) {
        byte[] content = Text.withPlainLineEnds(frame.content());
        List<String> readings = Text.readings(content, 0, content.length);
        if (isPaddedThroughout(readings.get(0))) {
            readings = Stream.concat(readings.stream(), readings.stream().map(Spill::withoutTrailingSpaces))
                    .toList();
        }
        if (frame.isDelimited()) {
            return new Spill(null, null, readings, false);
        }
        // The line end that closes a text file is more likely the editor's than the screen's.
        Stream<String> unclosed = readings.stream().map(Spill::withoutLastLineEnd);
        return new Spill(
                null,
                null,
                Stream.concat(unclosed, readings.stream()).distinct().toList(),
                true);
    }

    private static String withoutLastLineEnd(String text) {
        int end = text.endsWith("\r\n") ? 2 : text.endsWith("\r") || text.endsWith("\n") ? 1 : 0;
        return text.substring(0, text.length() - end);
    }

    private static String withoutTrailingSpaces(String text) {
        StringBuilder stripped = new StringBuilder(text.length());
        for (int start = 0; start < text.length(); ) {
            int lineEnd = Text.endOfLine(text, start);
            int end = lineEnd;
            while (end > start && text.charAt(end - 1) == ' ') {
                end--;
            }
            int next = Math.min(lineEnd + 1, text.length());
            stripped.append(text, start, end).append(text, lineEnd, next);
            start = next;
        }
        return stripped.toString();
    }

    /** Spaces that were added to every line, as by a copy from a terminal, say nothing about lost or extra bytes. */
    private static boolean isPaddedThroughout(String text) {
        List<String> lines =
                text.lines().skip(1).filter(line -> !line.isEmpty()).toList();
        List<String> inner = lines.subList(0, Math.max(lines.size() - 1, 0));
        return inner.size() > 2
                && (inner.stream().allMatch(line -> line.endsWith(" "))
                        || inner.stream().map(String::length).distinct().count() == 1);
    }

    String text() {
        return readings.get(0);
    }
}
