package io.aligateway.screen;

import io.aligateway.column.Row;
import java.util.List;

/**
 * One line of a screen.
 *
 * @param width the length that is written, or {@link #RAGGED}
 * @param alsoWidths other lengths that senders use
 * @param end the line end that is written; empty where the next line follows at once
 * @param usually texts that show an optional line without a label to be there
 */
record Line(Row row, int width, List<Integer> alsoWidths, String end, boolean optional, List<String> usually) {

    static final int RAGGED = -1;

    boolean isRagged() {
        return width == RAGGED;
    }

    /** Whether the line's length is part of the proof that its columns are in place. */
    boolean hasFixedLength() {
        return !isRagged() && !row.isReadByLabels();
    }

    boolean hasLength(int length) {
        return length == width || alsoWidths.contains(length);
    }

    int shortest() {
        return alsoWidths.stream().reduce(width, Math::min);
    }

    /** Whether this text is evidence that the optional line is there. */
    boolean recognises(String text) {
        return row.hasLabel() || text.isBlank() || usually.stream().anyMatch(text.strip()::equalsIgnoreCase);
    }
}
