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
 * @param numberPrefix what stands before both numbers, as {@code N89W} on a grid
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
        String esn,
        String numberPrefix) {

    private static final Pattern PREFIX =
            Pattern.compile("(?:[NSEW]?\\d+ ?)?[NSEW](?= ?\\d+$)", Pattern.CASE_INSENSITIVE);

    /** As a spreadsheet may write a whole number: with thousands separated, or with a zero fraction. */
    private static final Pattern WHOLE_NUMBER =
            Pattern.compile("(\\d{1,10}|\\d{1,3}(?:[, '\u00A0\u202F]\\d{3}){1,2})(?:[.,]0{1,2})?");

    /** A row whose house numbers are plain. */
    public StreetRange(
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
        this(prefixDirectional, street, streetSuffix, postDirectional, community, state, low, high, oddEven, esn, "");
    }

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
        String prefix = prefixOf(cells.apply("low"));
        if (!HouseNumber.plain(prefix).equals(HouseNumber.plain(prefixOf(cells.apply("high"))))) {
            throw new IllegalArgumentException(
                    "'low' and 'high' must be whole numbers, or have the same letters before them, as in N89W16700 and N89W16799");
        }
        UnaryOperator<String> digits = column -> cells.apply(column)
                .substring(prefixOf(cells.apply(column)).length())
                .strip();
        Long low = number(digits, "low");
        Long high = number(digits, "high");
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
                esn(cells),
                HouseNumber.plain(prefix));
    }

    private static String prefixOf(String number) {
        Matcher prefix = PREFIX.matcher(number);
        return prefix.lookingAt() ? prefix.group() : "";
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
            return house == null && (high == null || high == 0);
        }
        return house >= low && house <= high && (oddEven.equals("B") || oddEven.equals("O") == (house % 2 == 1));
    }

    /** Whether one address could fit both rows, which are of the same street. */
    boolean overlaps(StreetRange other) {
        if (!numberPrefix.equals(other.numberPrefix)
                || !(state.isEmpty() || other.state.isEmpty() || state.equalsIgnoreCase(other.state))) {
            return false;
        }
        if (low == null || other.low == null) {
            return contains(null) && other.contains(null);
        }
        long first = Math.max(low, other.low);
        return (contains(first) && other.contains(first)) || (contains(first + 1) && other.contains(first + 1));
    }

    String withEsn() {
        return this + " (ESN " + esn + ")";
    }

    @Override
    public String toString() {
        return low == null
                ? "no number"
                : numberPrefix + low + "-" + numberPrefix + high
                        + Map.of("O", " odd", "E", " even").getOrDefault(oddEven, "");
    }
}
