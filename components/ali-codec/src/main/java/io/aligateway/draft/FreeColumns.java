package io.aligateway.draft;

import java.util.List;

/**
 * Makes fields of the columns that nothing has claimed. Each is widened to its neighbours, since other screens have longer values.
 * Two values in one field do no harm, and one value in two does, so columns are parted only where the screens show a boundary.
 */
final class FreeColumns {

    /** Fewer blank columns are only the space between two items. */
    private static final int NARROWEST_BLANK_FIELD = 3;

    /** How much a number that may be aligned right is allowed to grow. */
    private static final int MORE_DIGITS = 2;

    private FreeColumns() {}

    static void fill(DraftLine line) {
        int from = 0;
        for (Item item : line.items()) {
            fill(line, from, item.from());
            from = item.to();
        }
        fill(line, from, line.limit());
    }

    private static void fill(DraftLine line, int from, int to) {
        if (from >= to) {
            return;
        }
        if (line.isBlank(from, to)) {
            Item before = line.before(from);
            if (to - from >= NARROWEST_BLANK_FIELD
                    || (before != null && before.type() == Item.Type.LABEL && to - from > 1)) {
                line.add(Item.Type.TEXT, from, to, "");
            }
            return;
        }
        int start = from;
        int gap = line.nextBlank(line.nextText(from));
        for (int next = line.nextText(gap); next < to; next = line.nextText(gap)) {
            int boundary = boundary(line, start, gap, next, to);
            if (boundary > 0) {
                boolean sure = boundary == next && isAlignedLeft(line, next, to);
                Phrases.addText(line, start, sure ? boundary : boundary - 1);
                start = boundary;
            }
            gap = line.nextBlank(next);
        }
        Phrases.addText(line, start, to);
    }

    /** Where the field starts whose text begins at {@code next}, after blank columns from {@code gap} on; 0 if that is not known. */
    private static int boundary(DraftLine line, int start, int gap, int next, int to) {
        int end = Math.min(line.nextBlank(next), to);
        List<String> texts = line.texts().stream()
                .filter(text -> !DraftLine.cut(text, next, end).isBlank())
                .toList();
        // After one space, it may be the next word of the same text, unless it stays while the text before it changes
        // in length.
        if (!texts.stream().anyMatch(text -> DraftLine.cut(text, next - 2, next).isBlank())
                || 4 * texts.size() < line.texts().size()) {
            return 0;
        }
        boolean startsAlike = texts.stream().allMatch(text -> text.charAt(next) != ' ');
        List<String> values = line.values(next, end);
        boolean numbers = values.stream().allMatch(value -> value.matches("[\\d.]+"));
        if (startsAlike
                && (!numbers
                        || isAlignedLeft(line, next, to)
                        || values.stream().anyMatch(value -> value.startsWith("0")))) {
            return next;
        }
        boolean roomy = next - gap > 2 * MORE_DIGITS && next - MORE_DIGITS - 1 > start;
        return numbers && roomy ? next - MORE_DIGITS : startsAlike ? next : 0;
    }

    /** Values that start together and end apart are aligned left, so that nothing of them can stand further left. */
    private static boolean isAlignedLeft(DraftLine line, int from, int to) {
        int end = Math.min(line.nextBlank(from), to);
        List<String> texts = line.texts().stream()
                .map(text -> DraftLine.cut(text, from, end).stripTrailing())
                .filter(text -> !text.isEmpty())
                .toList();
        return texts.stream().noneMatch(text -> text.startsWith(" "))
                && Tally.distinct(texts.stream().map(String::length).toList()) > 1;
    }
}
