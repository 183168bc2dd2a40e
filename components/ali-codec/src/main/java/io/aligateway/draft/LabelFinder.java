package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decides which words are labels. A label is quoted in the draft, so being the same on every screen is never enough. */
final class LabelFinder {

    static final int LONGEST = 12;

    private static final Pattern WORD = Pattern.compile("[A-Za-z]++(?![:=#])");
    private static final Pattern NUMBER_OR_NOTHING = Pattern.compile(" *[-+(]?\\.?\\d.*| {3}.*| *");

    /** The words that occur without a label's punctuation, in capitals. A town before a colon is likely to be among them. */
    private final Set<String> plainWords;

    LabelFinder(List<DraftLine> lines) {
        plainWords = lines.stream()
                .flatMap(line -> line.texts().stream().distinct())
                .flatMap(text -> WORD.matcher(text).results())
                .map(word -> word.group().toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    void find(DraftLine line) {
        List<Mark> marks = line.marks(Item.Type.LABEL);
        for (Mark mark : marks) {
            List<String> having = line.texts().stream().filter(mark::standsIn).toList();
            if (line.isFree(mark.from(), mark.to())
                    && Tally.nearlyAll(line.texts(), mark::isAllowedBy)
                    && !floats(mark, marks, line)
                    && (Vocabulary.isKnown(mark.text())
                            ? isKnownLabel(mark, having, line)
                            : isOwnLabel(mark, having, line))) {
                line.add(Item.Type.LABEL, mark.from(), mark.to(), mark.text())
                        .optional(line.texts().stream().anyMatch(mark::isBlankIn));
            }
        }
    }

    private static boolean floats(Mark mark, List<Mark> marks, DraftLine line) {
        List<String> without =
                line.texts().stream().filter(text -> !mark.standsIn(text)).toList();
        return without.size() > line.texts().size() / 20
                && marks.stream()
                        .anyMatch(other -> other.text().equals(mark.text())
                                && without.stream().anyMatch(other::standsIn));
    }

    /** Without its colon, a word such as LONG or X may be part of a name, unless a number follows it. */
    private static boolean isKnownLabel(Mark mark, List<String> having, DraftLine line) {
        Field field = Vocabulary.fieldOf(mark.text());
        if (!Vocabulary.isBare(mark.text()) || field == Field.PSAP) {
            return true;
        }
        boolean everywhere = Tally.nearlyAll(line.texts(), mark::standsIn);
        List<String> after = having.stream()
                .map(text -> DraftLine.cut(text, mark.to(), mark.to() + LONGEST))
                .toList();
        if (field == Field.COMPANY_ID || field == Field.CLASS_OF_SERVICE) {
            return everywhere && !followsWord(mark, having);
        }
        if (!Tally.nearlyAll(after, text -> NUMBER_OR_NOTHING.matcher(text).matches())) {
            return false;
        }
        boolean hasNumber = after.stream().anyMatch(text -> text.matches(" *[-+(]?\\d.*"));
        boolean alsoInNames = mark.text().length() < 3
                || Set.of("LONG", "ZONE", "COP", "LON").contains(Vocabulary.keyOf(mark.text()));
        return alsoInNames
                ? (everywhere || hasNumber)
                        && !followsWord(mark, having)
                        && (hasNumber || line.marks(Item.Type.LABEL).size() > 1)
                : everywhere || hasNumber;
    }

    /** A word that the vocabulary lacks must stay while the value after it changes. */
    private boolean isOwnLabel(Mark mark, List<String> having, DraftLine line) {
        List<String> after = having.stream()
                .map(text -> firstValue(text.substring(mark.to())))
                .toList();
        return mark.text().length() <= LONGEST
                && having.size() >= 3
                && 4 * having.size() >= line.texts().size()
                && Tally.distinct(after) > 1
                && !plainWords.contains(Vocabulary.keyOf(mark.text()))
                && !Vocabulary.endsLikeKnown(mark.text())
                && !followsWord(mark, having)
                && !followsLabel(mark, line);
    }

    private static String firstValue(String rest) {
        String value = DraftLine.cut(rest, 0, LONGEST).strip();
        return value.contains("  ") ? value.substring(0, value.indexOf("  ")) : value;
    }

    /** Whether it may be the last word of a name on every screen. */
    private static boolean followsWord(Mark mark, List<String> having) {
        return having.stream()
                .allMatch(text ->
                        DraftLine.cut(text, mark.from() - 2, mark.from()).matches("\\p{L}.|.\\p{L}")
                                && !Mark.isClass(DraftLine.cut(text, mark.from() - Mark.CLASS_WIDTH - 1, mark.from())
                                        .strip()));
    }

    private static boolean followsLabel(Mark mark, DraftLine line) {
        return line.marks(Item.Type.LABEL).stream()
                .anyMatch(other -> other.to() == mark.from() || other.to() == mark.from() - 1);
    }
}
