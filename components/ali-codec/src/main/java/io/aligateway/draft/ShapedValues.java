package io.aligateway.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the phone numbers, dates, times and coordinates that have columns of their own. */
final class ShapedValues {

    private static final Pattern DECIMAL = Pattern.compile("[-+]? {0,2}\\d{1,3}\\.\\d++");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,3}(\\.\\d*)?");
    private static final Pattern TOLL_FREE = Pattern.compile("\\(?8(00|33|44|55|66|77|88).*");

    private ShapedValues() {}

    static void find(DraftLine line) {
        for (Item.Type type : List.of(Item.Type.PHONE, Item.Type.DATE, Item.Type.TIME)) {
            // The longer of two forms allows for the shorter, as a time with blank seconds.
            line.marks(type).stream()
                    .sorted(Comparator.comparingInt(mark -> -mark.text().length()))
                    .filter(mark -> line.isFree(mark.from(), mark.to()) && hasOwnColumns(mark, line))
                    .forEachOrdered(mark -> line.add(type, mark.from(), mark.to(), mark.text()));
        }
        line.marks(Item.Type.COORDINATE).forEach(mark -> findCoordinate(line, mark.from() + 1));
    }

    /** Such a number is a carrier's, in the place of the customer's name. */
    static boolean isTollFree(String number) {
        return TOLL_FREE.matcher(number).matches();
    }

    private static boolean hasOwnColumns(Mark mark, DraftLine line) {
        List<String> values = line.values(mark.from(), mark.to());
        int having = Tally.count(line.texts(), mark::standsIn);
        Item before = line.before(mark.from());
        boolean labelled = before != null && before.type() == Item.Type.LABEL && line.isBlank(before.to(), mark.from());
        // Only punctuation tells a number in these columns from any other.
        boolean punctuated = mark.isPunctuated();
        return Tally.nearlyAll(line.texts(), mark::isAllowedBy)
                && (labelled || 5 * having >= line.texts().size())
                && (punctuated
                        || Tally.nearlyAll(values, value -> Mark.in(value).contains(mark.movedBy(-mark.from()))))
                && (labelled
                        || mark.type() != Item.Type.PHONE
                        || !values.stream().allMatch(ShapedValues::isTollFree));
    }

    /** Its point may move, where the numbers differ in length. */
    private static void findCoordinate(DraftLine line, int point) {
        if (!line.isFree(point, point + 1)) {
            return;
        }
        int start = line.freeFrom(point);
        int end = line.freeTo(point);
        List<int[]> spans = new ArrayList<>();
        for (String text : line.texts()) {
            DECIMAL.matcher(DraftLine.cut(text, start, end))
                    .results()
                    .map(found -> new int[] {
                        start + found.end() - found.group().stripLeading().length(), start + found.end()
                    })
                    .filter(span -> span[0] <= point + 1 && span[1] >= point)
                    .forEach(spans::add);
        }
        int from = spans.stream().mapToInt(span -> span[0]).min().orElse(point);
        int to = spans.stream().mapToInt(span -> span[1]).max().orElse(point);
        if (spans.isEmpty()
                || !Tally.nearlyAll(
                        line.values(from, to), value -> NUMBER.matcher(value).matches())) {
            return;
        }
        // A number that is not filled out with a sign and zeros may be longer on the next screen.
        boolean filled = spans.stream().allMatch(span -> span[0] == from && span[1] == to)
                && line.values(from, to).stream().allMatch(value -> value.matches("[-+]\\d{3}\\..*"));
        boolean decimalsVary = Tally.distinct(line.values(from, to).stream()
                        .map(value -> value.length() - value.indexOf('.'))
                        .toList())
                > 1;
        int before = line.endOfTextBefore(from);
        int after = Math.min(line.nextText(to), end);
        int first = filled
                ? from
                : Math.min(from, Math.max(from - (decimalsVary ? 2 : 1), before > start ? before + 1 : start));
        int last = filled && !decimalsVary
                ? to
                : Math.max(to, Math.min(to + (decimalsVary ? 2 : 1), after < end ? after - 1 : end));
        line.add(Item.Type.COORDINATE, first, last, "");
        line.guard(first - 1);
        line.guard(last);
    }
}
