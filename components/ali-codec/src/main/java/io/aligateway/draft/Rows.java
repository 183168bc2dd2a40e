package io.aligateway.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Finds how wide the lines are, and the rows of a screen that has no line ends. */
final class Rows {

    private static final int NARROWEST = 20;
    private static final int WIDEST = 80;
    private static final int LEAST_ROW_STARTS = 3;
    private static final int MOST_STUDIED = 100;

    /** What a cut before some column would do. */
    private enum Cut {
        BLANK,
        STARTS_SOMETHING,
        SPLITS_TEXT,
        SPLITS_MARK
    }

    private Rows() {}

    static List<DraftLine> of(List<DraftLine> lines, Notes notes) {
        if (lines.size() == 1 && lines.get(0).extent() > WIDEST) {
            return rowsOf(lines.get(0), notes);
        }
        boolean padded = lines.stream()
                .limit(Math.max(lines.size() - 1, 1))
                .anyMatch(line -> Tally.most(line.texts(), text -> text.endsWith(" ")));
        if (!padded) {
            notes.add(
                    "The lines have no trailing spaces, so the draft has no widths, and a lost byte can go unnoticed. Add each line's width if you know it.");
        }
        lines.stream()
                .filter(DraftLine::isOptional)
                .forEach(line -> notes.add(
                        "Line %d is on only some screens. Check that the lines around it are read in their places.",
                        line.number()));
        return lines.stream()
                .map(line -> padded ? line.withWidth(widthOf(line, line.number() == lines.size())) : line)
                .toList();
    }

    /** One length is no proof where there is only one text: the next screen's may be longer. */
    private static int widthOf(DraftLine line, boolean last) {
        List<String> texts = line.texts();
        int length = texts.get(0).length();
        if (length == 0 || texts.stream().anyMatch(text -> text.length() != length)) {
            return DraftLine.RAGGED;
        }
        boolean paddedOut = texts.stream().anyMatch(text -> text.endsWith(" "));
        String first = texts.get(0);
        boolean inColumns = first.contains("  ")
                || (Character.isDigit(first.charAt(length - 1))
                        && Mark.in(first).size() > 1);
        boolean proven =
                Tally.distinct(texts) >= 4 || (last ? paddedOut && length >= NARROWEST : paddedOut || inColumns);
        return proven ? length : DraftLine.RAGGED;
    }

    private static List<DraftLine> rowsOf(DraftLine line, Notes notes) {
        int width = rowWidth(line);
        if (width == 0) {
            notes.add(
                    "The screen is one long line, with no steady row width. If you know its rows, split it into lines with 'end: none'.");
            return List.of(line.withWidth(Tally.distinct(line.texts()) >= 4 ? widthOf(line, true) : DraftLine.RAGGED));
        }
        notes.add("The screen has no line ends. Its labels and values show rows of %d columns.", width);
        int longest = line.texts().stream().mapToInt(String::length).max().orElseThrow();
        int lastStart = (longest - 1) / width * width;
        // A last row that is as long as its text may run past the width.
        boolean runsOn = longest % width != 0 && cutAt(lastStart, line.texts(), marksOf(line)) == Cut.SPLITS_TEXT;
        int count = lastStart / width + (runsOn ? 0 : 1);
        List<DraftLine> rows = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            int from = row * width;
            int to = row < count - 1 ? from + width : longest;
            List<String> texts = line.texts().stream()
                    .map(text -> DraftLine.cut(text, from, to))
                    .toList();
            DraftLine part =
                    new DraftLine(row + 1, texts, width, row < count - 1 ? ScreenText.NO_END : line.end(), false);
            rows.add(row < count - 1 ? part : part.withWidth(widthOf(part, true)));
        }
        return rows;
    }

    /** 0 if no width is convincing. A wrong one would cut values in two, and one long line cuts none. */
    private static int rowWidth(DraftLine line) {
        Cut[] cuts = cuts(line);
        int longest = line.texts().stream().mapToInt(String::length).max().orElseThrow();
        int best = 0;
        int bestScore = 0;
        for (int width = NARROWEST; width <= WIDEST; width++) {
            List<Cut> made = new ArrayList<>();
            for (int at = width; at < cuts.length; at += width) {
                made.add(cuts[at]);
            }
            int starts = Collections.frequency(made, Cut.STARTS_SOMETHING);
            int score = 2 * starts
                    - Collections.frequency(made, Cut.BLANK)
                    - 4 * Collections.frequency(made, Cut.SPLITS_TEXT);
            if (!made.contains(Cut.SPLITS_MARK)
                    && starts >= LEAST_ROW_STARTS
                    && 2 * starts > made.size()
                    && score > Math.max(bestScore, starts - 1)
                    && longest <= width * Arrangement.MAX_LINES) {
                best = width;
                bestScore = score;
            }
        }
        return best;
    }

    private static Cut[] cuts(DraftLine line) {
        List<String> texts = line.texts().stream().limit(MOST_STUDIED).toList();
        List<Mark> marks = marksOf(line);
        Cut[] cuts = new Cut[line.extent()];
        Arrays.setAll(cuts, at -> at < 2 ? Cut.BLANK : cutAt(at, texts, marks));
        return cuts;
    }

    private static List<Mark> marksOf(DraftLine line) {
        return Profile.of(line.texts().stream().limit(MOST_STUDIED).toList(), 0.25)
                .marks();
    }

    private static Cut cutAt(int at, List<String> texts, List<Mark> marks) {
        if (marks.stream()
                .anyMatch(mark -> mark.from() < at
                        && at < mark.to()
                        && (mark.type() != Item.Type.LABEL || Vocabulary.isKnown(mark.text())))) {
            return Cut.SPLITS_MARK;
        }
        if (marks.stream()
                .anyMatch(mark -> mark.type() != Item.Type.COORDINATE
                        && (mark.from() == at || (mark.to() == at && mark.type() != Item.Type.LABEL)))) {
            return Cut.STARTS_SOMETHING;
        }
        int starts = Tally.count(
                texts,
                text -> DraftLine.cut(text, at - 2, at).isBlank()
                        && !DraftLine.cut(text, at, at + 1).isBlank());
        int splits = Tally.count(
                texts,
                text -> !DraftLine.cut(text, at - 2, at).isBlank()
                        && !DraftLine.cut(text, at, at + 2).isBlank());
        return starts > splits ? Cut.STARTS_SOMETHING : splits > 0 ? Cut.SPLITS_TEXT : Cut.BLANK;
    }
}
