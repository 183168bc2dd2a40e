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
    private static final Pattern URI_PUNCTUATION = Pattern.compile("[ ().-]");
    private static final Pattern NORTH_AMERICAN = Pattern.compile("(?:(?:\\+|%2[Bb])?1)?(\\d{10})");
    private static final Pattern FOREIGN_CONTEXT = Pattern.compile("(?i);phone-context=(\\+|%2B)[^1]");

    /** With the spaces, dashes and invisible marks of text that was pasted from a mail or a word processor. */
    private static final Pattern TYPED_PUNCTUATION =
            Pattern.compile("[\\s\\p{Z}\\p{Cf}\\p{Pd}\u2212.()\\[\\]]|(?<=\\d{3}\\)?)/(?=\\d{3})");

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

    /** Throws an {@link IllegalArgumentException} unless ten digits remain. */
    public static String require(String typed) {
        return ValueType.PHONE.require("the number", plain(typed));
    }
}
