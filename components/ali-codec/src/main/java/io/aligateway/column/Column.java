package io.aligateway.column;

/**
 * The columns of a field, or of one part of it.
 *
 * @param slot the field's index in its form
 * @param part the index of these columns among the field's
 * @param end where writing ends
 * @param to where reading ends, which may be further on
 */
record Column(int slot, int part, int from, int end, int to, boolean alignRight, Join join) implements Cell {

    /** The end of a field that runs to the end of its line. */
    static final int OPEN = 8192;

    /** How a part is added to the field's earlier parts. */
    enum Join {
        /** Text may wrap in mid-word: the parts are joined before trimming, and spaces at the seam fold into one. */
        DIRECT,
        /** The parts are separate words. */
        SPACE;

        String apply(String before, String part) {
            if (before.isEmpty()) {
                return part;
            }
            boolean gap = this == SPACE || before.endsWith(" ") || part.startsWith(" ");
            return gap ? before.stripTrailing() + " " + part.stripLeading() : before + part;
        }
    }

    int width() {
        return end - from;
    }
}
