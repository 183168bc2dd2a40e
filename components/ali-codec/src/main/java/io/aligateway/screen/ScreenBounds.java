package io.aligateway.screen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.link.Frame;
import io.aligateway.text.Text;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where one pasted screen ends and the next begins, by where the layouts fit. */
final class ScreenBounds {

    private static final Pattern LAST_LINE_IS_RULE = Pattern.compile("(?<=[\r\n])[-=_*#~]{3,}+\\s*+\\z");

    /** With the blank lines after it. */
    private static final int LONGEST_RULE = 512;

    /** More than any layout has. */
    private static final int LINES_OF_A_SCREEN = 70;

    /** How far the next screen is sought, so that a long text with none in it is given up soon. */
    private static final int LINES_SEARCHED = 3 * LINES_OF_A_SCREEN;

    private final ScreenDecoder decoder;
    private final byte[] text;

    /** Where each line starts. */
    private final int[] starts;

    private ScreenBounds(ScreenDecoder decoder, byte[] text) {
        this.decoder = decoder;
        this.text = text;
        this.starts = Text.lineStarts(text);
    }

    /** The length of the text's first screen, or of whatever stands before that; the whole length if there is no second piece. */
    static int firstLength(ScreenDecoder decoder, byte[] text) {
        // A rule of dashes between two screens would fit as the last line of many a layout.
        Matcher rule = LAST_LINE_IS_RULE.matcher(new String(text, ISO_8859_1));
        if (rule.find(Math.max(text.length - LONGEST_RULE, 0))
                && decoder.isScreen(Frame.sound(Arrays.copyOf(text, rule.start()), 0))) {
            return rule.start();
        }
        return decoder.isScreen(Frame.sound(text, 0)) ? text.length : new ScreenBounds(decoder, text).firstLength();
    }

    private int firstLength() {
        int least = leadingLines(0);
        int next = IntStream.range(Math.max(least, 1), Math.min(starts.length, LINES_SEARCHED))
                .filter(line -> !isBlank(line) && leadingLines(line) > 0)
                .findFirst()
                .orElse(starts.length);
        // A few more lines may be the screen's own, moved down by a stray one, unless a label shows where it ends.
        boolean endUnproven = 2 * (next - least) < least && !decoder.endsAtLabel(lines(0, least));
        if (least == 0 || endUnproven || decoder.isScreen(lines(0, next))) {
            return start(next);
        }
        // A sound screen, then something else. They are parted only if there is no doubt about the place.
        int[] ends = IntStream.range(least, Math.min(next, least + LINES_OF_A_SCREEN))
                .filter(end -> !isBlank(end) && decoder.isScreen(lines(0, end)))
                .toArray();
        return start(ends.length == 1 ? ends[0] : next);
    }

    private int leadingLines(int line) {
        return decoder.leadingLines(lines(line, line + LINES_OF_A_SCREEN));
    }

    private boolean isBlank(int line) {
        return IntStream.range(start(line), start(line + 1)).allMatch(i -> (text[i] & 0xFF) <= ' ');
    }

    private Frame lines(int from, int to) {
        return Frame.sound(Arrays.copyOfRange(text, start(from), start(to)), 0);
    }

    private int start(int line) {
        return line < starts.length ? starts[line] : text.length;
    }
}
