package io.aligateway.msag;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of the guide. An absent text is empty.
 *
 * @param low null, as {@code high} is, for a street whose records have no house number
 * @param oddEven {@code O}, {@code E} or {@code B} for both
 */
public record StreetRange(
        String prefixDirectional,
        String street,
        String streetSuffix,
        String postDirectional,
        String community,
        String state,
        @Nullable Long low,
        @Nullable Long high,
        String oddEven,
        String esn) {

    /** As a spreadsheet may write a whole number: with thousands separated, or with a zero fraction. */
    private static final Pattern WHOLE_NUMBER =
            Pattern.compile("(\\d{1,10}|\\d{1,3}(?:[, '\u00A0\u202F]\\d{3}){1,2})(?:[.,]0{1,2})?");

    /**
     * A row from its cells, which the function gives by their column's name.
     *
     * @throws IllegalArgumentException if one is not what the column needs
     */
    static StreetRange of(UnaryOperator<String> cells) {
        for (String column : List.of("street", "community", "esn")) {
            if (cells.apply(column).isEmpty()) {
                throw new IllegalArgumentException("'" + column + "' is blank");
            }
        }
        Long low = number(cells, "low");
        Long high = number(cells, "high");
        if ((low == null) != (high == null) || (low != null && high != null && low > high)) {
            throw new IllegalArgumentException(
                    "'low' and 'high' must both be blank, or run from the lower number to the higher");
        }
        String side = cells.apply("oddEven").toUpperCase(Locale.ROOT);
        if (!side.matches("O(DD)?|E(VEN)?|B(OTH)?|")) {
            throw new IllegalArgumentException("'oddEven' must be O, E or B");
        }
        return new StreetRange(
                cells.apply("prefixDirectional"),
                cells.apply("street"),
                cells.apply("streetSuffix"),
                cells.apply("postDirectional"),
                cells.apply("community"),
                cells.apply("state"),
                low,
                high,
                side.isEmpty() ? "B" : side.substring(0, 1),
                esn(cells));
    }

    static String esn(UnaryOperator<String> cells) {
        Long esn = number(cells, "esn");
        if (esn == null || esn > 99_999) {
            throw new IllegalArgumentException("'esn' must be a number of at most five digits");
        }
        return esn.toString();
    }

    private static @Nullable Long number(UnaryOperator<String> cells, String column) {
        String text = cells.apply(column);
        Matcher number = WHOLE_NUMBER.matcher(text);
        if (!text.isEmpty() && !number.matches()) {
            throw new IllegalArgumentException("'" + column + "' must be a whole number");
        }
        return text.isEmpty() ? null : Long.valueOf(number.group(1).replaceAll("\\D", ""));
    }

    boolean contains(@Nullable Long house) {
        if (house == null || low == null || high == null) {
            return house == null && (low == null || low == 0);
        }
        return house >= low && house <= high && (oddEven.equals("B") || oddEven.equals("O") == (house % 2 == 1));
    }

    @Override
    public String toString() {
        return low == null
                ? "no number"
                : low + "-" + high + Map.of("O", " odd", "E", " even").getOrDefault(oddEven, "");
    }
}
