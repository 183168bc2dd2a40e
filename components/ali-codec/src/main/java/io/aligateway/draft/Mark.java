package io.aligateway.draft;

import io.aligateway.meaning.ServiceClass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Something in one line that can be told by its looks. It counts only once the other screens have it in the same columns.
 *
 * @param from the index of its first column
 * @param text a label as it is spelled, or a value's format
 */
record Mark(Item.Type type, int from, String text) {

    static final int CLASS_WIDTH = 4;
    static final Pattern CALLBACK = Pattern.compile("(?i)CALLBK ?= ?[(\\d][\\d ().-]{8,12}\\d");
    static final Pattern PHONE = Pattern.compile(
            "\\(\\d{3}\\)[ -]?\\d{3}[ -]\\d{4}|\\d{3}[-./ ]\\d{3}[-.]\\d{4}|(?<![\\d.])(?:\\d{3} \\d{3} \\d{4}|[2-9]\\d\\d[2-9]\\d{6})(?!\\d)");

    private static final String DIGITS = "#YMDHS";
    private static final String MONTH_DAY = "(?:0[1-9]|1[0-2])%1$s(?:0[1-9]|[12]\\d|3[01])";
    private static final Pattern TIME = Pattern.compile("(?:[01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?");
    private static final Pattern DECIMALS = Pattern.compile("\\d\\.\\d{4}");

    private record DateForm(String format, Pattern pattern) {
        DateForm(String format, String around, String separator) {
            this(format, Pattern.compile(around.replace("@", MONTH_DAY.formatted(separator))));
        }
    }

    /** The longer forms come first, since they contain the shorter. */
    private static final List<DateForm> DATES = List.of(
            new DateForm("YYYY-MM-DD", "(?:19|20)\\d\\d-@", "-"),
            new DateForm("YYYY/MM/DD", "(?:19|20)\\d\\d/@", "/"),
            new DateForm("MM/DD/YYYY", "@/(?:19|20)\\d\\d(?!:)", "/"),
            new DateForm("MM-DD-YYYY", "@-(?:19|20)\\d\\d", "-"),
            new DateForm("MM/DD/YY", "@/\\d\\d", "/"),
            new DateForm("MM-DD-YY", "(?<![\\d-])@-\\d\\d(?![\\d-])", "-"),
            new DateForm("MM/DD", "(?<!/)@(?!/\\d)", "/"),
            new DateForm("MMDDYYYY", "(?<![\\d.])@20[0-4]\\d(?!\\d)", ""),
            new DateForm("YYYYMMDD", "(?<![\\d.])20[1-4]\\d@(?!\\d)", ""));

    /** No two of them overlap. */
    static List<Mark> in(String line) {
        List<Mark> marks = new ArrayList<>();
        if (line.isBlank()) {
            return marks;
        }
        // CALLBK= shares its columns with other text, so that neither it nor its number has a place of its own.
        StringBuilder rest = new StringBuilder(line);
        take(CALLBACK, rest, found -> {});
        if (line.chars().anyMatch(Character::isDigit)) {
            take(
                    PHONE,
                    rest,
                    found -> marks.add(new Mark(
                            Item.Type.PHONE, found.start(), found.group().replaceAll("\\d", "#"))));
            take(DECIMALS, rest, found -> marks.add(new Mark(Item.Type.COORDINATE, found.start(), "#.####")));
            for (DateForm date : DATES) {
                take(date.pattern(), rest, found -> marks.add(new Mark(Item.Type.DATE, found.start(), date.format())));
            }
            take(
                    TIME,
                    rest,
                    found -> marks.add(
                            new Mark(Item.Type.TIME, found.start(), found.group(1) == null ? "HH:MM" : "HH:MM:SS")));
        }
        for (int at = 0; at + CLASS_WIDTH <= rest.length(); at++) {
            boolean withinWord = at > 0
                    && Character.isLetter(rest.charAt(at - 1))
                    && at + CLASS_WIDTH < rest.length()
                    && Character.isLetter(rest.charAt(at + CLASS_WIDTH));
            if (Character.isLetter(rest.charAt(at)) && !withinWord && isClass(rest.substring(at, at + CLASS_WIDTH))) {
                marks.add(new Mark(Item.Type.CLASS, at, "?".repeat(CLASS_WIDTH)));
            }
        }
        marks.addAll(Vocabulary.labelsIn(rest.toString()));
        return marks;
    }

    /** How many of the texts have each mark. Many texts are the same, and are searched once. */
    static Map<Mark, Long> counts(List<String> texts) {
        Map<Mark, Long> counts = new LinkedHashMap<>();
        Tally.counts(texts.stream())
                .forEach((text, times) -> in(text).forEach(mark -> counts.merge(mark, times, Long::sum)));
        return counts;
    }

    private static void take(Pattern pattern, StringBuilder rest, Consumer<MatchResult> found) {
        Matcher matcher = pattern.matcher(rest.toString());
        while (matcher.find()) {
            found.accept(matcher);
            rest.replace(matcher.start(), matcher.end(), "~".repeat(matcher.end() - matcher.start()));
        }
    }

    static boolean isClass(String word) {
        return ServiceClass.withWord(word.toUpperCase(Locale.ROOT)) != null;
    }

    int to() {
        return from + text.length();
    }

    boolean standsIn(String line) {
        if (to() > line.length()) {
            return false;
        }
        return switch (type) {
            case LABEL -> line.regionMatches(true, from, text, 0, text.length());
            case CLASS -> isClass(line.substring(from, to()));
            default -> IntStream.range(0, text.length()).allMatch(i -> hasOwnCharacter(line, i));
        };
    }

    /** As {@link #standsIn}, except that a date without punctuation is not found in just any digits. */
    boolean isFoundIn(String line) {
        return standsIn(line) && (isPunctuated() || type == Item.Type.LABEL || in(line).contains(this));
    }

    boolean isPunctuated() {
        return !text.chars().allMatch(c -> DIGITS.indexOf(c) >= 0);
    }

    boolean isBlankIn(String line) {
        return DraftLine.cut(line, from, to()).isBlank();
    }

    /** Whether nothing else stands in its columns. A value may be blank in part, as a date without its year. */
    boolean isAllowedBy(String line) {
        if (type == Item.Type.LABEL || type == Item.Type.CLASS) {
            return standsIn(line) || isBlankIn(line);
        }
        return IntStream.range(0, text.length())
                .allMatch(i -> from + i >= line.length() || line.charAt(from + i) == ' ' || hasOwnCharacter(line, i));
    }

    private boolean hasOwnCharacter(String line, int index) {
        char sent = line.charAt(from + index);
        return DIGITS.indexOf(text.charAt(index)) >= 0 ? sent >= '0' && sent <= '9' : sent == text.charAt(index);
    }

    Mark movedBy(int columns) {
        return new Mark(type, Math.max(from + columns, 0), text);
    }
}
