package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the class of service and the state by their known words. Those also occur in names, so only a clear winner counts. */
final class Codes {

    private static final Set<String> STATES = Vocabulary.words(
            "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK OR PA RI"
                    + " SC SD TN TX UT VT VA WA WV WI WY PR GU VI AB BC MB NB NL NS ON PE QC SK CW CX CY CZ");

    /** North-east, court, way, floor and mount. */
    private static final Set<String> ALSO_IN_ADDRESSES = Vocabulary.words("NE CT WY FL MT");

    private static final int STATE_WIDTH = 2;
    private static final int LABELLED = 1000;

    private record Candidate(Item item, int strength) {}

    private Codes() {}

    static void findClass(List<DraftLine> lines) {
        List<Candidate> candidates = new ArrayList<>();
        for (DraftLine line : lines) {
            line.marks(Item.Type.CLASS).stream()
                    .filter(mark -> line.isFree(mark.from(), mark.to()))
                    .map(mark -> new Item(line, Item.Type.CLASS, mark.from(), mark.to(), ""))
                    .forEach(item -> candidates.add(new Candidate(item, strengthAsClass(item))));
        }
        take(candidates, Field.CLASS_OF_SERVICE, "known words for a class of service");
    }

    private static int strengthAsClass(Item item) {
        List<String> values = item.values();
        List<String> known = values.stream()
                .filter(Mark::isClass)
                .map(value -> value.toUpperCase(Locale.ROOT))
                .toList();
        boolean apart = isApartOnTheLeft(item) && isApartOnTheRight(item);
        if (2 * known.size() <= item.line().texts().size() || (!apart && 5 * known.size() < 4 * values.size())) {
            return 0;
        }
        int words = Tally.distinct(known);
        if (item.announced() == Field.CLASS_OF_SERVICE && (words > 1 || isApartOnTheRight(item))) {
            return LABELLED;
        }
        // WPH2 is in no name, as VOIP, CELL and COIN may be.
        boolean unmistakable = known.stream().anyMatch(word -> word.matches("WPH[12]|W911|RESD|BUSN"));
        return apart || unmistakable || words > 2 ? 2 * words + (apart ? 1 : 0) : 0;
    }

    static void findState(List<DraftLine> lines) {
        List<Candidate> candidates = new ArrayList<>();
        for (DraftLine line : lines) {
            for (int at = 0; at + STATE_WIDTH <= line.extent(); at++) {
                int from = at;
                Predicate<String> hasState = text -> STATES.contains(DraftLine.cut(text, from, from + STATE_WIDTH));
                if (line.isFree(at, at + STATE_WIDTH) && Tally.most(line.texts(), hasState)) {
                    Item item = new Item(line, Item.Type.STATE, at, at + STATE_WIDTH, "");
                    candidates.add(new Candidate(item, strengthAsState(item)));
                }
            }
        }
        take(candidates, Field.STATE, "the code of a state");
    }

    private static int strengthAsState(Item item) {
        DraftLine line = item.line();
        List<String> values = item.values();
        if (!Tally.nearlyAll(values, STATES::contains)
                || 5 * values.size() < 4 * line.texts().size()) {
            return 0;
        }
        boolean left = isApartOnTheLeft(item);
        boolean right = isApartOnTheRight(item);
        if (item.announced() == Field.STATE && (right || line.isBlank(item.to(), item.to() + 1))) {
            return LABELLED;
        }
        if (ALSO_IN_ADDRESSES.containsAll(values) && (!left || !right || Tally.distinct(line.texts()) < 3)) {
            return 0;
        }
        return left && right ? 2 : isOwnWord(item, left, right) || Tally.distinct(values) > 3 ? 1 : 0;
    }

    /** As a word among others, it must stay while they change: LA CROSSE is no state and town. */
    private static boolean isOwnWord(Item item, boolean left, boolean right) {
        DraftLine line = item.line();
        boolean word =
                line.isBlank(item.to(), item.to() + 1) && Tally.distinct(line.values(item.to(), item.to() + 3)) > 1;
        boolean wordOnTheLeft = line.isBlank(item.from() - 1, item.from())
                && Tally.distinct(line.values(item.from() - 4, item.from())) > 1;
        return (left || wordOnTheLeft) && (right || word);
    }

    /** Whether, on some screen, it cannot be the next word of a text. */
    private static boolean isApartOnTheLeft(Item item) {
        DraftLine line = item.line();
        int from = Math.max(line.freeFrom(item.from()), item.from() - 2);
        return isBlankBeside(item, from, item.from());
    }

    private static boolean isApartOnTheRight(Item item) {
        return isBlankBeside(item, item.to(), Math.min(item.line().freeTo(item.to()), item.to() + 2));
    }

    private static boolean isBlankBeside(Item item, int from, int to) {
        return item.line().texts().stream()
                .anyMatch(text -> !DraftLine.cut(text, item.from(), item.to()).isBlank()
                        && DraftLine.cut(text, from, to).isBlank());
    }

    private static void take(List<Candidate> candidates, Field field, String evidence) {
        int most = candidates.stream().mapToInt(Candidate::strength).max().orElse(0);
        List<Candidate> best = candidates.stream()
                .filter(candidate -> candidate.strength() == most)
                .toList();
        if (most > 0 && best.size() == 1) {
            Item item = best.get(0).item();
            item.line().add(item.type(), item.from(), item.to(), "").name(field, evidence);
        }
    }
}
