package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds values that float among words of their own, and so have no fixed columns. */
final class Phrases {

    static final String CALLBACK_LABEL = "CALLBK=";

    private static final String NUMBER = "[-+]?\\d++(?:\\.\\d*+)?";
    private static final Pattern SURE = Pattern.compile("(?i)(?:\\d{1,3}(?:\\.\\d+)? ?)?% sure(?: [a-z]+)?");
    private static final Pattern WITHIN = Pattern.compile("(?i)within +(?:" + NUMBER + " ?)?meters");
    private static final Pattern HEIGHT = Pattern.compile(" ?(?:" + NUMBER + ")? ?\\+/- ?(?:" + NUMBER + ")?");
    private static final Pattern PLAIN_HEIGHT = Pattern.compile(NUMBER);

    /** How far a phrase may grow into blank columns. */
    private static final int ROOM = 20;

    private Phrases() {}

    static void findFloating(DraftLine line) {
        Item sure = floating(line, SURE);
        if (sure != null) {
            sure.withWords(
                    field(sure).name(Field.CONFIDENCE_PERCENT, "before '% sure'"),
                    label(sure, "% sure ").optional(true),
                    field(sure)
                            .name(Field.GEO_SOURCE, "after '% sure': whose position it is, whatever the class says"));
        }
        Item within = floating(line, WITHIN);
        if (within != null) {
            within.withWords(
                    label(within, "within "),
                    field(within).name(Field.UNCERTAINTY_METERS, "between 'within' and 'meters'"),
                    label(within, " meters"));
        }
    }

    private static @Nullable Item floating(DraftLine line, Pattern phrase) {
        List<MatchResult> found = line.texts().stream()
                .flatMap(text -> phrase.matcher(text).results().limit(1))
                .toList();
        if (found.isEmpty()) {
            return null;
        }
        int from = found.stream().mapToInt(MatchResult::start).min().orElseThrow();
        int to = found.stream().mapToInt(MatchResult::end).max().orElseThrow();
        if (!line.isFree(from, to)
                || !Tally.nearlyAll(
                        line.values(from, to), value -> phrase.matcher(value).matches())) {
            return null;
        }
        // The value on its left may be longer on other screens, too.
        int first =
                Math.max(Math.min(from, line.endOfTextBefore(from) + 4), Math.max(from - ROOM, line.freeFrom(from)));
        int last = widened(line, to);
        return last - first < "within  meters".length() + 1 ? null : line.add(Item.Type.PHRASE, first, last, "");
    }

    private static int widened(DraftLine line, int to) {
        int next = line.nextText(to);
        return Math.min(Math.min(line.freeTo(to), to + ROOM), next == line.limit() ? next : Math.max(to, next - 1));
    }

    /** An elevation with its uncertainty, as in 155+/-4.7, if that is what follows the label. */
    static boolean findHeight(Item label) {
        DraftLine line = label.line();
        int from = label.to();
        int to = line.texts().stream()
                .map(text -> HEIGHT.matcher(DraftLine.cut(text, from, line.freeTo(from))))
                .filter(Matcher::lookingAt)
                .mapToInt(found -> from + found.end())
                .max()
                .orElse(from);
        int last = widened(line, to);
        if (to == from
                || last - from < 5
                || !Tally.nearlyAll(
                        line.values(from, to),
                        value -> HEIGHT.matcher(value).matches()
                                || PLAIN_HEIGHT.matcher(value).matches())) {
            return false;
        }
        // Its uncertainty may have any number of decimals, so it takes what is left of the line.
        int end = line.isBlank(to, line.limit()) && line.freeTo(to) == line.limit() ? line.limit() : last;
        Item phrase = line.add(Item.Type.PHRASE, from, end, "");
        phrase.withWords(
                field(phrase).name(Field.ELEVATION, "after the label " + label.text()),
                label(phrase, "+/-").optional(true),
                field(phrase).name(Field.VERTICAL_UNCERTAINTY_METERS, "after the elevation and +/-"));
        line.guard(end);
        return true;
    }

    /** Adds free columns as a text, or as a phrase if some screens have CALLBK= and a number in place of that text. */
    static void addText(DraftLine line, int from, int to) {
        List<String> saying = line.values(from, to).stream()
                .filter(value -> Mark.CALLBACK.matcher(value).find())
                .toList();
        if (saying.isEmpty()
                || !saying.stream()
                        .allMatch(value -> Mark.CALLBACK.matcher(value).matches())) {
            line.add(Item.Type.TEXT, from, to, "");
            return;
        }
        Item phrase = line.add(Item.Type.PHRASE, from, to, "");
        phrase.withWords(
                field(phrase),
                label(phrase, CALLBACK_LABEL).optional(true),
                field(phrase).name(Field.CALLBACK_NUMBER, "after " + CALLBACK_LABEL + ", on the screens that have it"));
    }

    private static Item field(Item phrase) {
        return new Item(phrase.line(), Item.Type.WORD, phrase.from(), phrase.to(), "");
    }

    private static Item label(Item phrase, String text) {
        return new Item(phrase.line(), Item.Type.LABEL, phrase.from(), phrase.to(), text);
    }
}
