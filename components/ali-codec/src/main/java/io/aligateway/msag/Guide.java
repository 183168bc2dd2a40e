package io.aligateway.msag;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Address;
import io.aligateway.text.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The guide in memory, for checking addresses. Letter case and spacing do not matter. Thread-safe. */
public final class Guide {

    public static final String NO_STREET = "street-not-in-msag";
    public static final String NO_NUMBER = "house-number-out-of-range";

    private static final int LETTERS_BEFORE_NUMBER = 2;
    private static final int MAX_DIGITS = 10;
    private static final Pattern SPACES = Pattern.compile("[ \u00A0]+");
    private static final int SUGGESTIONS = 3;
    private static final int REMEMBERED_SUGGESTIONS = 10_000;

    /**
     * What the guide says of an address: its ESN, or else why it has none.
     *
     * @param cause what follows its first semicolon names streets, and so stays out of logs
     */
    public record Verdict(@Nullable String esn, String code, String cause) {}

    /** The ranges of each street, by community. */
    private final Map<String, Map<String, List<StreetRange>>> communities = new HashMap<>();

    private final Map<String, String> suggestions = new ConcurrentHashMap<>();

    public Guide(List<StreetRange> ranges) {
        for (StreetRange range : ranges) {
            communities
                    .computeIfAbsent(key(range.community()), name -> new HashMap<>())
                    .computeIfAbsent(
                            key(
                                    range.prefixDirectional(),
                                    range.street(),
                                    range.streetSuffix(),
                                    range.postDirectional()),
                            name -> new ArrayList<>(2))
                    .add(range);
        }
    }

    public boolean isEmpty() {
        return communities.isEmpty();
    }

    public Verdict check(Address address) {
        String community = key(address.community());
        String street =
                key(address.prefixDirectional(), address.street(), address.streetSuffix(), address.postDirectional());
        Long house = digitsOf(requireNonNullElse(address.houseNumber(), ""));
        List<StreetRange> ranges = new ArrayList<>();
        for (StreetRange range : communities.getOrDefault(community, Map.of()).getOrDefault(street, List.of())) {
            if (range.state().isEmpty() || range.state().equalsIgnoreCase(address.state())) {
                if (range.contains(house)) {
                    return new Verdict(range.esn(), "", "");
                }
                ranges.add(range);
            }
        }
        if (ranges.isEmpty()) {
            return new Verdict(null, NO_STREET, "the street is not in the MSAG; " + suggest(community, street));
        }

        return new Verdict(
                null,
                NO_NUMBER,
                "the house number is outside the street's ranges in the MSAG; those are "
                        + ranges.stream().limit(10).map(StreetRange::toString).collect(Collectors.joining(", ")));
    }

    /** The number in a house number such as {@code N215A}. */
    private static @Nullable Long digitsOf(String house) {
        int from = 0;
        while (from < LETTERS_BEFORE_NUMBER && from < house.length() && !isDigit(house, from)) {
            from++;
        }
        int to = from;
        while (to - from < MAX_DIGITS && isDigit(house, to)) {
            to++;
        }
        return to == from ? null : Long.parseLong(house, from, to, 10);
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private String suggest(String community, String street) {
        if (suggestions.size() > REMEMBERED_SUGGESTIONS) {
            suggestions.clear();
        }
        return suggestions.computeIfAbsent(community + "\n" + street, unknown -> {
            String town =
                    communities.containsKey(community) ? community : Spelling.nearest(community, communities.keySet());
            Map<String, List<StreetRange>> streets = requireNonNull(communities.get(town));
            String state = streets.values().iterator().next().get(0).state();
            return "the nearest in " + (town + " " + state).strip() + " are "
                    + String.join(", ", Spelling.nearest(street, streets.keySet(), SUGGESTIONS));
        });
    }

    private static String key(@Nullable String... parts) {
        StringBuilder joined = new StringBuilder(48);
        for (String part : parts) {
            if (part != null && !part.isEmpty()) {
                joined.append(joined.isEmpty() ? "" : " ").append(part);
            }
        }
        String key = joined.toString();
        return isNormal(key)
                ? key
                : Normalizer.normalize(SPACES.matcher(key).replaceAll(" ").strip(), Normalizer.Form.NFC)
                        .toUpperCase(Locale.ROOT);
    }

    /** Whether the text is in upper-case ASCII, with single spaces between its words, as most are. */
    private static boolean isNormal(String text) {
        char before = ' ';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 'a' || c < ' ' || (c == ' ' && before == ' ')) {
                return false;
            }
            before = c;
        }
        return before != ' ';
    }
}
