package io.aligateway.screen;

import io.aligateway.column.Misfit;
import io.aligateway.column.Reading;
import io.aligateway.column.Row;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Finding;
import io.aligateway.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One attempt to match a text to the lines of a screen. A value is read only if every line fits. */
final class Fitting {

    /**
     * How the text's line ends may differ from the layout's. Each holds for the whole text, so that it cannot be used
     * to explain a lost line away.
     *
     * @param everyLineEnds lines that the layout runs together have line ends
     * @param doubled each CR LF has become two line ends, as when CR alone was replaced
     */
    record Habits(boolean everyLineEnds, boolean doubled) {
        static final List<Habits> ALL = List.of(
                new Habits(false, false), new Habits(true, false), new Habits(false, true), new Habits(true, true));
    }

    /** How far an attempt got. */
    record Failure(int line, Misfit misfit, Fitting fitting) {}

    private final List<Line> lines;
    private final String text;
    private final Habits habits;
    private final boolean pasted;
    private final boolean keepsPadding;
    private final Reading reading;
    private final LineLengths lengths = new LineLengths();
    private @Nullable Failure furthest;
    private boolean moreMayFollow;
    private int unusualLine;
    private boolean forgiving;
    private Excerpt.@Nullable Span firstFault;
    private int unreadFrom;

    /** A {@code pasted} screen, one with no STX and ETX, may be followed by blank lines. */
    Fitting(Screen screen, String text, Habits habits, boolean pasted) {
        this.lines = screen.lines();
        this.text = text;
        this.habits = habits;
        this.pasted = pasted;
        this.keepsPadding = text.contains(" \r") || text.contains(" \n");
        this.reading = new Reading(screen.form());
    }

    /** Null if the text fits; {@link #reading()} then has its values. */
    @Nullable
    Failure attempt() {
        return fitsFrom(0, 0, true) ? null : furthest;
    }

    Reading reading() {
        return reading;
    }

    /** For a text that fits: the lines that may be misread all the same. */
    List<Finding> doubts() {
        List<Finding> doubts = new ArrayList<>(keepsPadding ? lengths.doubts(reading) : List.of());
        if (unusualLine > 0) {
            doubts.add(
                    Finding.warning(
                            "doubtful-line",
                            reading.excerpt(null, List.of()).spans().stream()
                                    .filter(span -> span.line() >= unusualLine
                                            && !span.field().isEmpty())
                                    .map(Excerpt.Span::field)
                                    .findFirst()
                                    .orElse(""),
                            "line " + unusualLine
                                    + " is taken for an optional line: if the pasted text's last line is no part of the screen, the values from here on are one line off"));
        }
        return doubts;
    }

    /** How many lines the shortest screen at the start of the text has; 0 if none starts there. */
    int leadingLines() {
        moreMayFollow = true;
        return fitsFrom(0, 0, true)
                ? (int) text.substring(0, unreadFrom).lines().count()
                : 0;
    }

    /** For people: reads on past what does not fit, so that they see every line with the fields that it would give. */
    Excerpt excerpt() {
        reading.keep(0);
        forgiving = !fitsFrom(0, 0, true);
        if (forgiving) {
            fitsFrom(0, 0, true);
        }
        return reading.excerpt(
                firstFault,
                text.substring(unreadFrom).replace("\r\0", "\r").lines().toList());
    }

    /** {@code opened} says whether a line starts at this index even if the text ends there. */
    private boolean fitsFrom(int index, int at, boolean opened) {
        if (index == lines.size() && moreMayFollow) {
            unreadFrom = at;
            return at == Text.endOfLine(text, at) || (at > 0 && Text.lineEndAt(text, at - 1) > 0);
        }
        if (index == lines.size()) {
            boolean finished = at + Text.lineEndAt(text, at) == text.length()
                    || (pasted && text.substring(at).isBlank());
            unreadFrom = finished ? text.length() : at;
            return finished
                    || misfits(
                            index - 1,
                            new Misfit(1, "more text follows this line, which is the layout's last"),
                            reading.lineCount() + 1);
        }
        Line line = lines.get(index);
        if (!line.optional()) {
            return fitsLine(index, at, opened);
        }
        if (!moreMayFollow && isThere(index, text.substring(at, endOf(index, at)))) {
            return fitsLine(index, at, opened) || fitsFrom(index + 1, at, opened);
        }
        return fitsFrom(index + 1, at, opened) || fitsLine(index, at, opened);
    }

    /**
     * Whether an optional line is more likely there than not. Where neither labels nor the count of lines can tell, such lines are
     * filled from the top: a later one, which may take any text, would swallow them.
     */
    private boolean isThere(int index, String content) {
        Line line = lines.get(index);
        boolean recognised = line.recognises(content);
        if (recognised || !line.usually().isEmpty()) {
            return recognised;
        }
        for (Line later : lines.subList(index + 1, lines.size())) {
            if (later.row().startsLike(content)) {
                return false;
            }
            if (!later.optional()) {
                return later.row().hasLabel()
                        || (later.isRagged() && line.end().isEmpty() && line.hasLength(content.length()));
            }
        }
        return true;
    }

    private boolean fitsLine(int index, int at, boolean opened) {
        if (at == text.length() && !opened) {
            unreadFrom = at;
            return misfits(index, new Misfit(1, "the screen ends before this line"), reading.lineCount());
        }
        Line line = lines.get(index);
        int end = endOf(index, at);
        int linesBefore = reading.lineCount();
        int next = end;
        if (!line.end().isEmpty()
                || habits.everyLineEnds()
                || (forgiving && line.row().hasLabel())) {
            next += Text.lineEndAt(text, next);
        }
        if (habits.doubled() && line.end().length() == 2) {
            next += Text.lineEndAt(text, next);
        }
        Misfit misfit = read(line, text.substring(at, end));
        if (line.end().length() == 2 && splitsLineEnd(end)) {
            misfit = new Misfit(end - at + 1, "a stray byte stands between the CR and the LF that end it");
        }
        boolean fits = (misfit == null || misfits(index, misfit, reading.lineCount()))
                && fitsFrom(index + 1, next, next > end || line.end().isEmpty());
        if (fits) {
            confirm(line, linesBefore + 1, text.substring(at, end));
        } else {
            reading.keep(linesBefore);
        }
        return fits;
    }

    private void confirm(Line line, int number, String content) {
        lengths.add(line, number, content);
        if (pasted && !line.usually().isEmpty() && !line.recognises(content)) {
            unusualLine = number;
        }
    }

    /** Read as two line ends, this would move the lines after it down by one. */
    private boolean splitsLineEnd(int at) {
        return text.startsWith("\r", at) && text.startsWith("\n", at + 2) && text.charAt(at + 1) >= ' ';
    }

    private int endOf(int index, int at) {
        Line line = lines.get(index);
        int end = Text.endOfLine(text, at);
        if (!line.end().isEmpty() || index == lines.size() - 1) {
            return end;
        }
        Row next = lines.get(index + 1).row();
        if (line.row().isReadByLabels() && next.startsWithLabel()) {
            int start = next.findStart(text.substring(at, end), line.width());
            return start < 0 ? end : at + start;
        }
        return Math.min(end, at + line.width());
    }

    private @Nullable Misfit read(Line line, String content) {
        int length = content.length();
        boolean whole = line.hasLength(length) && (keepsPadding || length >= line.width());
        Misfit misfit =
                line.row().read(whole ? content : content + " ".repeat(Math.max(line.width() - length, 0)), reading);
        if (!line.hasFixedLength()) {
            return misfit;
        }
        if (line.hasLength(length)) {
            return misfit != null || line.alsoWidths().isEmpty() ? misfit : reading.misshapen();
        }
        return misfitOfLength(line, content, misfit);
    }

    private @Nullable Misfit misfitOfLength(Line line, String content, @Nullable Misfit misfit) {
        int length = content.length();
        // A short line has either been stripped of its trailing spaces or lost a byte. Stripping leaves no space at the
        // end, and does not pick one line of a padded screen to take one space from.
        boolean stripped = length < line.width()
                && !content.endsWith(" ")
                && !(keepsPadding && length > 0 && length == line.shortest() - 1);
        if (!stripped) {
            return new Misfit(
                    misfit != null ? misfit.column() : Math.min(length, line.width()) + 1,
                    length + " characters, expected " + line.width() + (misfit == null ? "" : "; " + misfit.cause()));
        }
        return misfit != null ? misfit : reading.misshapen();
    }

    /** Takes note of a misfit on a line of the text, and says whether to go on all the same. */
    private boolean misfits(int index, Misfit misfit, int textLine) {
        if (forgiving && (!lines.get(index).optional() || index == lines.size() - 1)) {
            firstFault = firstFault != null
                    ? firstFault
                    : new Excerpt.Span("", Math.max(textLine, 1), misfit.column(), misfit.column());
            return true;
        }
        if (furthest == null || index + 1 > furthest.line()) {
            furthest = new Failure(index + 1, misfit, this);
        }
        return false;
    }
}
