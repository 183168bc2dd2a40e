package io.aligateway.drawing;

import io.aligateway.model.Excerpt;
import io.aligateway.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Draws the lines of an excerpt. A long line wraps, and control characters are shown as symbols, never sent to the terminal. */
public final class Drawing {

    private static final int WIDTH = 100;
    private static final int CONTEXT = 20;
    private static final String NO_NUMBER = "     | ";
    private static final char CONTROL_PICTURES = '\u2400';

    private Drawing() {}

    /** Every line under a ruler, with carets under the fault. */
    public static List<String> whole(Excerpt excerpt) {
        List<String> out = new ArrayList<>();
        int widest = excerpt.lines().stream().mapToInt(String::length).max().orElse(0);
        Excerpt.Span fault = excerpt.fault();
        for (int from = 0; from < widest; from += WIDTH) {
            out.addAll(ruler(from, Math.min(from + WIDTH, widest)));
            for (int line = 1; line <= excerpt.lines().size(); line++) {
                if (from == 0 || excerpt.lines().get(line - 1).length() > from) {
                    out.add(line(excerpt, line, from, from + WIDTH));
                }
                if (fault != null
                        && fault.line() == line
                        && (Math.min(fault.first(), widest) - 1) / WIDTH == from / WIDTH) {
                    out.add(carets(fault, from));
                }
            }
        }
        return out;
    }

    /** The span's line, or the part of it around the span, with carets under the span. */
    public static List<String> marked(Excerpt excerpt, Excerpt.Span span) {
        if (span.line() > excerpt.lines().size()) {
            return List.of();
        }
        boolean narrow = excerpt.lines().get(span.line() - 1).length() <= WIDTH;
        int from = narrow ? 0 : Math.max(span.first() - 1 - CONTEXT, 0);
        return List.of(
                line(excerpt, span.line(), from, narrow ? WIDTH : span.last() + CONTEXT),
                carets(span, from) + " " + columns(span));
    }

    /** As in "columns 4-25". */
    public static String columns(Excerpt.Span span) {
        return (span.first() == span.last() ? "column " : "columns ") + range(span);
    }

    public static String range(Excerpt.Span span) {
        return span.first() == span.last() ? Integer.toString(span.first()) : span.first() + "-" + span.last();
    }

    /** Text that is safe to print, with one character for each of the original's. */
    public static String visible(String text) {
        StringBuilder shown = new StringBuilder(text);
        for (int i = 0; i < shown.length(); i++) {
            char c = shown.charAt(i);
            if (c < ' ') {
                shown.setCharAt(i, (char) (CONTROL_PICTURES + c));
            } else if (c == Text.FILLER
                    || c == Text.CUT_LETTER
                    || Character.isISOControl(c)
                    || Character.getType(c) == Character.FORMAT) {
                shown.setCharAt(i, '·');
            }
        }
        return shown.toString();
    }

    private static List<String> ruler(int from, int to) {
        StringBuilder tens = new StringBuilder();
        StringBuilder ones = new StringBuilder();
        for (int column = from + 1; column <= to; column++) {
            ones.append(column % 10);
            if (column % 10 == 0) {
                tens.append(String.format(Locale.ROOT, "%10d", column));
            }
        }
        return List.of((NO_NUMBER + tens).stripTrailing(), NO_NUMBER + ones);
    }

    private static String line(Excerpt excerpt, int number, int from, int to) {
        String line = excerpt.lines().get(number - 1);
        return String.format(
                        Locale.ROOT,
                        "%4d | %s",
                        number,
                        visible(line.substring(Math.min(from, line.length()), Math.min(to, line.length()))))
                .stripTrailing();
    }

    private static String carets(Excerpt.Span span, int from) {
        return NO_NUMBER + " ".repeat(span.first() - 1 - from) + "^".repeat(span.last() - span.first() + 1);
    }
}
