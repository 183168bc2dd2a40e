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

    private static final Pattern HEADER = Pattern.compile("([129])(\\d{2,3})(?:\r\n|\r\0|\r|\n|\\z)");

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
                        .map(text -> text.substring(header.end()))
                        .toList(),
                whole.pasted);
    }

    /** With nothing taken off. */
    static Spill whole(Frame frame) {
        byte[] content = frame.content();
        List<String> readings = Text.readings(content, 0, content.length);
        if (frame.isDelimited()) {
            return new Spill(null, null, readings, false);
        }
        // The line end that closes a text file is more likely the editor's than the screen's.
        Stream<String> unclosed = readings.stream().map(text -> text.replaceFirst("(\r\n|\r|\n)\\z", ""));
        return new Spill(
                null,
                null,
                Stream.concat(unclosed, readings.stream()).distinct().toList(),
                true);
    }

    String text() {
        return readings.get(0);
    }
}
