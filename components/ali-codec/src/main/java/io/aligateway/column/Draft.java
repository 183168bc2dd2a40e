package io.aligateway.column;

import java.util.List;

/** The text for each column of a form, ready to be set into rows. */
public final class Draft {

    /** For drawing a form with no values. */
    public static final Draft EMPTY = new Draft(List.of());

    private final List<List<String>> parts;

    Draft(List<List<String>> parts) {
        this.parts = parts;
    }

    String text(Column column) {
        boolean absent = parts.isEmpty() || parts.get(column.slot()).isEmpty();
        return absent ? "" : parts.get(column.slot()).get(column.part());
    }
}
