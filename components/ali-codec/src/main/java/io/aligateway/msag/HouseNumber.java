package io.aligateway.msag;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.ValueType;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A house number as the guide checks it.
 *
 * @param prefix the letters before it, or a grid's other coordinate: {@code N89W} in {@code N89W16758}
 * @param first null if it is blank
 * @param last differs from the first in a span such as {@code 12-14}
 */
record HouseNumber(
        String prefix, @Nullable Long first, @Nullable Long last) {

    private static final Pattern FORM = Pattern.compile("(.*?[A-Z])?-?(\\d{1,10})(?:-(\\d{1,10})|\\.\\d+|-?[A-Z]+)?");

    /** Null if nothing in the text is clearly the number. */
    static @Nullable HouseNumber of(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return new HouseNumber("", null, null);
        }
        if (ValueType.COUNT.canonical(text) != null) {
            Long number = Long.valueOf(text);
            return new HouseNumber("", number, number);
        }
        Matcher parts = FORM.matcher(plain(text.replaceFirst(" *(½| 1/2)$", "")));
        return parts.matches()
                ? new HouseNumber(
                        requireNonNullElse(parts.group(1), ""),
                        Long.valueOf(parts.group(2)),
                        Long.valueOf(requireNonNullElse(parts.group(3), parts.group(2))))
                : null;
    }

    /** In upper case, with no space beside a letter. */
    static String plain(String text) {
        return text.toUpperCase(Locale.ROOT).replaceAll(" +(?=[A-Z])|(?<=[A-Z]) +", "");
    }

    /** Then the number means nothing without its prefix. */
    boolean isOnGrid() {
        return prefix.chars().anyMatch(Character::isDigit);
    }
}
