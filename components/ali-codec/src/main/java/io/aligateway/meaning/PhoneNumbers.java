package io.aligateway.meaning;

import io.aligateway.model.ValueType;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Phone numbers as people type them. */
public final class PhoneNumbers {

    private static final Pattern URI =
            Pattern.compile("(?i)(?:(?:tel|sips?|pres):)?((?:\\+|%2B)?[\\d ().-]{10,24})([;@].*)?");
    private static final Pattern PUNCTUATION = Pattern.compile("[ ().-]");
    private static final Pattern NORTH_AMERICAN = Pattern.compile("(?:(?:\\+|%2[Bb])?1)?(\\d{10})");
    private static final Pattern FOREIGN_CONTEXT = Pattern.compile("(?i);phone-context=(\\+|%2B)[^1]");

    /** With the spaces and dashes of text that was pasted from a mail or a word processor. */
    private static final String GAP = "[\\s\\p{Z}\\p{Pd}.]";

    private static final Pattern TYPED_PUNCTUATION = Pattern.compile(GAP + "|[()]|(?<=\\d{3}\\)?)/(?=\\d{3})");

    /** Seven digits need a dash or a dot, since "201 1400" is more likely a flat and a house. */
    private static final Pattern AMONG_WORDS = Pattern.compile(
            "(?<![\\w\\p{Pd}])(?:(?:\\+?1~*)?\\(?\\d{3}\\)?/?~*\\d{3}~*|\\d{3}[\\p{Pd}.])\\d{4}(?![\\w\\p{Pd}])\\.?"
                    .replace("~", GAP));

    private PhoneNumbers() {}

    /** The ten digits of a North American number that stands alone, or in a {@code tel:}, {@code sip:} or {@code pres:} URI; else null. */
    public static @Nullable String inUri(String text) {
        Matcher uri = URI.matcher(text.strip());
        if (!uri.matches() || FOREIGN_CONTEXT.matcher(text).find()) {
            return null;
        }
        Matcher digits =
                NORTH_AMERICAN.matcher(PUNCTUATION.matcher(uri.group(1)).replaceAll(""));
        return digits.matches() ? digits.group(1) : null;
    }

    /** Without punctuation and the country code. */
    public static String plain(String typed) {
        return TYPED_PUNCTUATION.matcher(typed).replaceAll("").replaceFirst("^\\+?1(?=\\d{10}$)", "");
    }

    /** The text with each phone number in it made {@link #plain}, and set off by spaces. */
    public static String plainIn(String text) {
        return AMONG_WORDS.matcher(text).replaceAll(number -> " " + plain(number.group()) + " ");
    }

    /** Throws an {@link IllegalArgumentException} unless ten digits remain. */
    public static String require(String typed) {
        return ValueType.PHONE.require("the number", plain(typed));
    }
}
