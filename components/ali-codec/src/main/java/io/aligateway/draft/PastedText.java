package io.aligateway.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts text without framing into screens, by a label or a value that comes once in each, always in the same columns. */
final class PastedText {

    /** No display is this wide, so such a line is a whole screen. */
    private static final int LONG_LINE = 100;

    private static final int LINES_SEARCHED = 3000;
    private static final Pattern SEPARATOR = Pattern.compile("|[-=_*#~][-=_*#~ ]{2,}");

    private PastedText() {}

    static Capture find(String bytes, Notes notes) {
        ScreenText all = withoutMisses(ScreenText.of(bytes));
        List<String> head = all.lines().subList(0, Math.min(all.size(), LINES_SEARCHED));
        List<Integer> starts = isOneScreenPerLine(head) ? longLines(all.lines()) : starts(all.lines(), head);
        List<ScreenText> screens = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            screens.add(all.part(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : all.size())
                    .withoutLast(PastedText::isSeparator));
        }
        screens.removeIf(screen -> screen.size() == 0);
        if (screens.isEmpty()) {
            throw Sample.noScreen("it has no text but separators and answers that no record was found");
        }
        notes.add(
                "The screens have no STX and ETX, so the sample says nothing about the link. A capture of its bytes would.");
        return Capture.of(screens, List.of(), notes);
    }

    /** A miss of one line would pass for the start of a screen. One that fills a screen is left out later, as a whole. */
    private static ScreenText withoutMisses(ScreenText all) {
        List<String> lines = all.lines();
        IntPredicate miss = at -> at < lines.size()
                && ScreenText.saysMiss(lines.get(at))
                && Mark.in(lines.get(at)).stream().anyMatch(mark -> mark.type() == Item.Type.PHONE);
        return all.keeping(at -> !miss.test(at) && !(miss.test(at + 1) && isHeader(lines.get(at))));
    }

    private static boolean isSeparator(String line) {
        return SEPARATOR.matcher(line).matches();
    }

    private static boolean isHeader(String line) {
        return ScreenText.HEADER.matcher(line).matches();
    }

    private static boolean isOneScreenPerLine(List<String> lines) {
        List<String> texts = lines.stream()
                .filter(line -> !line.isBlank() && !isSeparator(line) && !isHeader(line))
                .toList();
        long longOnes =
                texts.stream().filter(line -> line.length() >= LONG_LINE).count();
        return longOnes > 0 && 3 * longOnes >= 2L * texts.size() - 1;
    }

    private static List<Integer> longLines(List<String> lines) {
        return IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).length() >= LONG_LINE)
                .mapToObj(at -> at > 0 && isHeader(lines.get(at - 1)) ? at - 1 : at)
                .toList();
    }

    private static List<Integer> starts(List<String> lines, List<String> head) {
        int first = (int) lines.stream().takeWhile(PastedText::isSeparator).count();
        Mark anchor = anchor(head);
        List<Integer> places = anchor == null
                ? List.of()
                : IntStream.range(0, lines.size())
                        .filter(at -> anchor.isFoundIn(lines.get(at)))
                        .boxed()
                        .toList();
        if (places.size() < 2) {
            return List.of(first);
        }
        int lead = lead(lines, places, first);
        return places.stream().map(at -> at - lead).filter(at -> at >= 0).toList();
    }

    /** The mark that comes most often at a steady distance, and only once in a screen. */
    private static @Nullable Mark anchor(List<String> lines) {
        Map<Mark, List<Integer>> places = new LinkedHashMap<>();
        for (int at = 0; at < lines.size(); at++) {
            for (Mark mark : Mark.in(lines.get(at))) {
                places.computeIfAbsent(mark, key -> new ArrayList<>()).add(at);
            }
        }
        int most = mostScreens(places);
        return places.entrySet().stream()
                .filter(entry -> entry.getValue().size() <= most && isSpreadOut(entry.getValue(), lines.size()))
                .max(Comparator.comparingLong(entry -> steadiness(entry.getValue())))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Two lines of a screen may have a phone number, or a coordinate, in the same columns. Those then come twice as often. */
    private static int mostScreens(Map<Mark, List<Integer>> places) {
        int any = places.values().stream().mapToInt(List::size).max().orElse(0);
        int once = places.entrySet().stream()
                .filter(entry -> entry.getKey().type() != Item.Type.PHONE
                        && entry.getKey().type() != Item.Type.COORDINATE)
                .mapToInt(entry -> entry.getValue().size())
                .max()
                .orElse(0);
        return 4 * once >= any ? once + once / 4 : any;
    }

    /** Two like lines within a single screen lie close together. */
    private static boolean isSpreadOut(List<Integer> places, int lines) {
        return places.size() > 2 || (places.size() == 2 && 5 * (places.get(1) - places.get(0)) >= 2 * lines);
    }

    private static List<Integer> gaps(List<Integer> places) {
        return IntStream.range(1, places.size())
                .mapToObj(i -> places.get(i) - places.get(i - 1))
                .toList();
    }

    /** An optional line or two may change the distance. */
    private static long steadiness(List<Integer> places) {
        List<Integer> gaps = gaps(places);
        int usual = Tally.commonest(gaps);
        return gaps.stream()
                .mapToLong(gap -> gap == usual ? 3 : Math.abs(gap - usual) <= 2 ? 2 : -1)
                .sum();
    }

    /** How many lines of a screen come before its anchor. The text may start with a title, or in mid-screen. */
    private static int lead(List<String> lines, List<Integer> places, int first) {
        int period = Tally.commonest(gaps(places));
        int byStart = places.get(0) - first;
        if (byStart < period && startsAlike(lines, places, byStart)) {
            return byStart;
        }
        int end = lines.size();
        while (isSeparator(lines.get(end - 1))) {
            end--;
        }
        int lead = Math.max(period - (end - places.get(places.size() - 1)), 0);
        while (lead > 0 && Tally.most(above(lines, places, lead), PastedText::isSeparator)) {
            lead--;
        }
        return lead;
    }

    /** Whether the text's first line is like those that stand as far above the other anchors. */
    private static boolean startsAlike(List<String> lines, List<Integer> places, int lead) {
        String first = lines.get(places.get(0) - lead);
        List<String> others = above(lines, places, lead);
        return (lead == 0 && !Tally.most(above(lines, places, 1), PastedText::isHeader))
                || (isHeader(first) && Tally.most(others, PastedText::isHeader))
                || (lead > 0 && Tally.most(others, other -> other.length() == first.length()))
                || (lead > 0 && Mark.in(first).stream().anyMatch(mark -> Tally.most(others, mark::standsIn)));
    }

    private static List<String> above(List<String> lines, List<Integer> places, int lead) {
        return places.stream()
                .skip(1)
                .filter(at -> at >= lead)
                .map(at -> lines.get(at - lead))
                .toList();
    }
}
