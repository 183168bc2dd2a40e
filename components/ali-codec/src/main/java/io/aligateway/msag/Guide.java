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
import java.util.StringTokenizer;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The guide in memory, for checking addresses. Letter case and spacing do not matter. Thread-safe. */
public final class Guide {

    public static final String NO_STREET = "street-not-in-msag";
    public static final String NO_NUMBER = "house-number-out-of-range";

    private static final Pattern HOUSE = Pattern.compile("\\D{0,2}(\\d{1,10})");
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
        List<StreetRange> ranges =
                communities.getOrDefault(community, Map.of()).getOrDefault(street, List.of()).stream()
                        .filter(range ->
                                range.state().isEmpty() || range.state().equalsIgnoreCase(address.state()))
                        .toList();
        if (ranges.isEmpty()) {
            return new Verdict(null, NO_STREET, "the street is not in the MSAG; " + suggest(community, street));
        }
        Matcher digits = HOUSE.matcher(requireNonNullElse(address.houseNumber(), ""));
        Long house = digits.lookingAt() ? Long.valueOf(digits.group(1)) : null;
        for (StreetRange range : ranges) {
            if (range.contains(house)) {
                return new Verdict(range.esn(), "", "");
            }
        }
        return new Verdict(
                null,
                NO_NUMBER,
                "the house number is outside the street's ranges in the MSAG; those are "
                        + ranges.stream().limit(10).map(StreetRange::toString).collect(Collectors.joining(", ")));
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
        StringBuilder key = new StringBuilder();
        for (String part : parts) {
            for (StringTokenizer words = new StringTokenizer(requireNonNullElse(part, ""), " \u00A0");
                    words.hasMoreTokens(); ) {
                key.append(key.isEmpty() ? "" : " ").append(words.nextToken());
            }
        }
        return Normalizer.normalize(key, Normalizer.Form.NFC).toUpperCase(Locale.ROOT);
    }
}
