package io.aligateway.column;

import io.aligateway.model.Excerpt;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels and fields of one line, or of one record. */
public final class Row {

    private final List<Cell> cells;
    private final boolean byLabels;

    Row(List<Cell> cells, boolean byLabels) {
        this.cells = List.copyOf(cells);
        this.byLabels = byLabels;
    }

    List<Cell> cells() {
        return cells;
    }

    /** Whether values are read from between the labels, wherever those stand, and not from their columns. */
    public boolean isReadByLabels() {
        return byLabels;
    }

    public boolean hasLabel() {
        return cells.stream().anyMatch(cell -> cell instanceof Cell.Label label && !label.optional());
    }

    public boolean startsWithLabel() {
        return !cells.isEmpty() && cells.get(0) instanceof Cell.Label label && !label.optional();
    }

    /** Whether the text has the first of this row's labels that must be there. */
    public boolean startsLike(String text) {
        return cells.stream()
                .filter(cell -> cell instanceof Cell.Label label && !label.optional())
                .limit(1)
                .anyMatch(cell -> ((Cell.Label) cell).find(text, 0, cell.from()) >= 0);
    }

    /** Where this row starts, judged by its first label, in a line that holds several rows; or -1. */
    public int findStart(String line, int expected) {
        Cell.Label label = (Cell.Label) cells.get(0);
        int at = label.find(line, label.from(), expected + label.from());
        return at < 0 ? -1 : at - label.from();
    }

    /** Adds the line's values to the reading, and returns the first thing that does not fit, if any. */
    public @Nullable Misfit read(String line, Reading reading) {
        reading.startLine(line);
        return byLabels ? readByLabels(line, 0, reading) : readByColumns(line, reading);
    }

    private @Nullable Misfit readByColumns(String line, Reading reading) {
        Misfit misfit = null;
        int at = 0;
        for (Cell cell : cells) {
            misfit = misfit != null ? misfit : unclaimed(line, at, cell.from());
            at = cell.to();
            if (cell instanceof Phrase phrase) {
                Misfit within = phrase.read(line, reading);
                misfit = misfit != null ? misfit : within;
            } else if (!(cell instanceof Cell.Label label)) {
                reading.add(cell, cell.from(), at);
            } else if (label.lengthAt(line, cell.from()) > 0) {
                reading.add(label, cell.from(), at);
            } else if (misfit == null && (!label.optional() || unclaimed(line, cell.from(), at) != null)) {
                misfit = new Misfit(cell.from() + 1, "expected '" + label.text() + "' at column " + (cell.from() + 1));
            }
        }
        return misfit != null ? misfit : unclaimed(line, at, line.length());
    }

    @Nullable
    Misfit readByLabels(String line, int start, Reading reading) {
        Cell waiting = null;
        int at = start;
        boolean labelAbsent = false;
        for (Cell cell : cells) {
            if (!(cell instanceof Cell.Label label)) {
                waiting = labelAbsent ? waiting : cell;
                continue;
            }
            int found = label.find(line, at, label.from());
            labelAbsent = found < 0;
            if (labelAbsent && !label.optional()) {
                return new Misfit(at + 1, "the label '" + label.text() + "' is missing");
            }
            if (!labelAbsent) {
                Misfit misfit = between(line, at, found, waiting, reading);
                if (misfit != null) {
                    return misfit;
                }
                at = found + label.lengthAt(line, found);
                reading.add(label, found, at);
                waiting = null;
            }
        }
        return between(line, at, line.length(), waiting, reading);
    }

    private static @Nullable Misfit between(String line, int from, int to, @Nullable Cell cell, Reading reading) {
        if (cell == null) {
            return unclaimed(line, from, to);
        }
        reading.add(cell, from, to);
        return null;
    }

    static @Nullable Misfit unclaimed(String line, int from, int to) {
        for (int i = from; i < Math.min(to, line.length()); i++) {
            if (line.charAt(i) != ' ' && line.charAt(i) != 0) {
                return new Misfit(i + 1, "column " + (i + 1) + " should be blank");
            }
        }
        return null;
    }

    /** Whether any of the row's fields has something to write. */
    public boolean hasValue(Draft draft) {
        return flatCells()
                .anyMatch(cell ->
                        cell instanceof Column column && !draft.text(column).isEmpty());
    }

    /** With the cells of each phrase in its place. */
    private Stream<Cell> flatCells() {
        return cells.stream()
                .flatMap(cell -> cell instanceof Phrase phrase ? phrase.words().cells().stream() : Stream.of(cell));
    }

    /** The labels that must be there, each as it is written. */
    public Stream<String> labels() {
        return cells.stream()
                .flatMap(cell -> cell instanceof Cell.Label label && !label.optional()
                        ? Stream.of(label.text())
                        : Stream.empty());
    }

    /** The line, with no spaces after its last label or value. */
    public String write(Draft draft) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            String text = textAt(i, draft);
            int start = cell.from();
            if (cell instanceof Column column && column.alignRight()) {
                start = column.end() - text.length();
            } else if (cell instanceof Phrase phrase && phrase.alignRight()) {
                start = phrase.to() - text.length();
            }
            if (!text.isEmpty()) {
                line.append(" ".repeat(start - line.length())).append(text);
            }
        }
        return line.toString();
    }

    /** What is written for one cell. An optional label goes with the field after it. */
    String textAt(int index, Draft draft) {
        Cell cell = cells.get(index);
        if (cell instanceof Cell.Label label) {
            boolean idle = label.optional()
                    && index + 1 < cells.size()
                    && cells.get(index + 1) instanceof Column next
                    && draft.text(next).isEmpty();
            return idle ? "" : label.text();
        }
        if (cell instanceof Phrase phrase) {
            return phrase.write(draft);
        }
        return cell instanceof Column column ? draft.text(column) : "";
    }

    /** The place of each label and field as it is written, for a line of the given number and width. */
    public List<Excerpt.Span> spans(Form form, int line, int width) {
        return flatCells()
                .map(cell -> cell instanceof Column column
                        ? new Excerpt.Span(
                                form.slots().get(column.slot()).name(),
                                line,
                                cell.from() + 1,
                                Math.min(column.end(), Math.max(width, cell.from() + 1)))
                        : new Excerpt.Span("", line, cell.from() + 1, cell.to()))
                .toList();
    }
}
