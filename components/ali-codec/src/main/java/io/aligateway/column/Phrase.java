package io.aligateway.column;

import org.jspecify.annotations.Nullable;

/**
 * Labels and fields that float within a run of columns, as in {@code 90% sure caller}. They are read by the labels, and written
 * close together.
 *
 * @param words its cells, with the room for each and the spaces between them
 */
record Phrase(int from, int to, Row words, boolean alignRight) implements Cell {

    /** Blank columns are a phrase without values, whatever labels it would have. */
    @Nullable
    Misfit read(String line, Reading reading) {
        String upToEnd = line.substring(0, Math.min(to, line.length()));
        return Row.unclaimed(upToEnd, from, to) == null ? null : words.readByLabels(upToEnd, from, reading);
    }

    /** Empty if no field has a value. */
    String write(Draft draft) {
        StringBuilder text = new StringBuilder();
        int end = from;
        for (int i = 0; i < words.cells().size() && words.hasValue(draft); i++) {
            Cell cell = words.cells().get(i);
            text.append(" ".repeat(cell.from() - end)).append(words.textAt(i, draft));
            end = cell.to();
        }
        return text.toString().strip();
    }
}
