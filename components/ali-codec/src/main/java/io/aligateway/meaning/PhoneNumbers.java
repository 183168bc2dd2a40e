package io.aligateway.meaning;

import io.aligateway.model.ValueType;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Phone numbers as people type them. */
public final class PhoneNumbers {

    private static final Pattern URI =
            Pattern.compile("(?i)(?:(?:tel|sips?|pres):)?((?:\\+|%2B)?[\\d ().-]{10,24})([;@].*)?");
    private static final Pattern URI_PUNCTUATION = Pattern.compile("[ ().-]");
    private static final Pattern NORTH_AMERICAN = Pattern.compile("(?:(?:\\+|%2[Bb])?1)?(\\d{10})");
    private static final Pattern FOREIGN_CONTEXT = Pattern.compile("(?i);phone-context=(\\+|%2B)[^1]");

    /** With the spaces and dashes of text that was pasted from a mail or a word processor. */
    private static final String GAP = "[\\s\\p{Z}\\p{Pd}.]";

    private static final Pattern TYPED_PUNCTUATION = Pattern.compile(GAP + "|[()]|(?<=\\d{3}\\)?)/(?=\\d{3})");

    private static final String TEN_DIGITS =
            "(?:\\+?1" + GAP + "*)?\\(?\\d{3}\\)?/?" + GAP + "*\\d{3}" + GAP + "*\\d{4}";

    /** These need a dash or a dot, since "201 1400" is more likely a flat and a house. */
    private static final String SEVEN_DIGITS = "\\d{3}[\\p{Pd}.]\\d{4}";

    /** In "apt 201 555-0143" the 201 may be a flat or an area code. As a word of its own it is found as either. */
    private static final String NO_LOOSE_AREA_CODE = "(?!\\d{3}[\\s\\p{Z}]+" + SEVEN_DIGITS + ")";

    private static final Pattern AMONG_WORDS = Pattern.compile(
            "(?<![\\w\\p{Pd}])" + NO_LOOSE_AREA_CODE + "(" + TEN_DIGITS + "|" + SEVEN_DIGITS + ")(?![\\w\\p{Pd}])\\.?");
    private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z},]+");

    private PhoneNumbers() {}

    /** The ten digits of a North American number that stands alone, or in a {@code tel:}, {@code sip:} or {@code pres:} URI; else null. */
    public static @Nullable String inUri(String text) {
        Matcher uri = URI.matcher(text.strip());
        if (!uri.matches() || FOREIGN_CONTEXT.matcher(text).find()) {
            return null;
        }
        Matcher digits =
                NORTH_AMERICAN.matcher(URI_PUNCTUATION.matcher(uri.group(1)).replaceAll(""));
        return digits.matches() ? digits.group(1) : null;
    }

    /** Without punctuation and the country code. */
    public static String plain(String typed) {
        return TYPED_PUNCTUATION.matcher(typed).replaceAll("").replaceFirst("^\\+?1(?=\\d{10}$)", "");
    }

    /** The words of a search, as they were typed. A phone number is one word, however it is punctuated. */
    public static List<String> wordsOf(String text) {
        if (plain(text).matches("\\d{7,10}")) {
            return List.of(text.strip());
        }
        List<String> words = new ArrayList<>();
        int from = 0;
        for (Matcher number = AMONG_WORDS.matcher(text); number.find(); from = number.end()) {
            words.addAll(split(text.substring(from, number.start())));
            words.add(number.group(1));
        }
        words.addAll(split(text.substring(from)));
        return words;
    }

    private static List<String> split(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    /** Throws an {@link IllegalArgumentException} unless ten digits remain. */
    public static String require(String typed) {
        return ValueType.PHONE.require("the number", plain(typed));
    }
}
