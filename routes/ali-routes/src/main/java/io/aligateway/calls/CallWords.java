package io.aligateway.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits what an operator has typed or pasted into the words to look for. A phone number is one word, as it was written. */
final class CallWords {

    private static final String SPACE = "[\\s\\p{Z}]";
    private static final String DASH = "[\\p{Pd}\u2212./]";
    private static final String GAP = "(?:" + SPACE + "|" + DASH + "){0,3}";
    private static final String LOCAL_PART = "\\d{3}" + GAP + "\\d{4}";
    private static final String TEN_DIGITS = "(?:\\+?1" + GAP + ")?[(\\[]?\\d{3}[)\\]]?" + GAP + LOCAL_PART;

    /** In "101 555-0143" the 101 may be a flat, a house or an area code. */
    private static final String LOOSE_DIGITS = "\\d{3}" + SPACE + "+\\d";

    private static final Pattern ALONE = Pattern.compile(TEN_DIGITS + "|" + LOCAL_PART);

    /** Here loose digits stay a word of their own, which is found whatever they are. */
    private static final Pattern AMONG_WORDS = Pattern.compile("(?i)(?<![\\w\\p{Pd}])(?:tel:)?(?!" + LOOSE_DIGITS + ")("
            + TEN_DIGITS + "|\\d{3}" + DASH + "\\d{4})(?![\\d\\p{Pd}])");

    /** Without the quotes, brackets and stops of the sentence around it. */
    private static final Pattern WORD = Pattern.compile("#?[\\p{L}\\p{N}](?:[^\\s\\p{Z},]*[\\p{L}\\p{M}\\p{N}])?");

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

    private CallWords() {}

    static List<String> of(String typed) {
        String text = INVISIBLE.matcher(typed).replaceAll("").strip();
        if (ALONE.matcher(text).matches()) {
            return List.of(text);
        }
        List<String> words = new ArrayList<>();
        int from = 0;
        for (Matcher number = AMONG_WORDS.matcher(text); number.find(); from = number.end()) {
            words.addAll(split(text.substring(from, number.start())));
            words.add(number.group(1));
        }
        words.addAll(split(text.substring(from)));
        // A search for nothing but punctuation must not match every call.
        return words.isEmpty() && !text.isEmpty() ? List.of(text) : words;
    }

    /** Whether this word is taken for a phone number, but may have been meant as several words. */
    static boolean isAmbiguous(String word) {
        return word.matches(LOOSE_DIGITS + ".*");
    }

    private static List<String> split(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }
}
