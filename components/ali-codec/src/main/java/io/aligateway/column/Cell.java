package io.aligateway.column;

import java.util.List;

/** A run of columns in a row. Indexes count from 0, and the end is excluded. */
sealed interface Cell permits Cell.Label, Cell.Skip, Column, Phrase {

    int from();

    int to();

    /**
     * Fixed text, which proves that the columns around it are in place.
     *
     * @param spellings all are read, in any letter case; the first is written
     */
    record Label(int from, List<String> spellings, boolean optional) implements Cell {

        String text() {
            return spellings.get(0);
        }

        @Override
        public int to() {
            return from + text().length();
        }

        /** The length of the label if it stands at this index, else 0. */
        int lengthAt(String line, int at) {
            for (String spelling : spellings) {
                if (line.regionMatches(true, at, spelling, 0, spelling.length())) {
                    return spelling.length();
                }
            }
            return 0;
        }

        /** Where the label stands: in its own place if it does, else as early as it can from {@code start} on; or -1. */
        int find(String line, int start, int ownPlace) {
            if (ownPlace >= start && lengthAt(line, ownPlace) > 0) {
                return ownPlace;
            }
            for (int at = start; at < line.length(); at++) {
                if (lengthAt(line, at) > 0) {
                    return at;
                }
            }
            return -1;
        }
    }

    /** Columns that may hold anything, and are written blank. */
    record Skip(int from, int to) implements Cell {}
}
