package io.aligateway.msag;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Address;
import io.aligateway.text.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The guide in memory, for checking addresses. Letter case and spacing do not matter. Thread-safe. */
public final class Guide {

    public static final String NO_STREET = "street-not-in-msag";
    public static final String NO_NUMBER = "house-number-out-of-range";
    public static final String TWO_ESNS = "ambiguous-esn";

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
        List<StreetRange> ranges = new ArrayList<>();
        for (StreetRange range : communities.getOrDefault(community, Map.of()).getOrDefault(street, List.of())) {
            if (range.state().isEmpty() || range.state().equalsIgnoreCase(address.state())) {
                ranges.add(range);
            }
        }
        if (ranges.isEmpty()) {
            return new Verdict(null, NO_STREET, "the street is not in the MSAG; " + suggest(community, street));
        }
        HouseNumber house = HouseNumber.of(address.houseNumber());
        List<StreetRange> fitting = house == null ? List.of() : fitting(ranges, house);
        if (fitting.isEmpty()) {
            return new Verdict(
                    null,
                    NO_NUMBER,
                    (address.houseNumber() == null
                                    ? "the house number is blank, and the street has no range without numbers"
                                    : "the house number is outside the street's ranges")
                            + " in the MSAG; those are "
                            + ranges.stream()
                                    .limit(10)
                                    .map(StreetRange::toString)
                                    .collect(Collectors.joining(", ")));
        }
        for (StreetRange range : fitting) {
            if (!range.esn().equals(fitting.get(0).esn())) {
                return new Verdict(
                        null,
                        TWO_ESNS,
                        "the address fits ranges with different ESNs in the MSAG; those are "
                                + fitting.get(0).withEsn() + " and " + range.withEsn());
            }
        }
        return new Verdict(fitting.get(0).esn(), "", "");
    }

    /** The ranges that hold either end of the house number; none unless both ends are held. */
    private static List<StreetRange> fitting(List<StreetRange> ranges, HouseNumber house) {
        boolean prefixed = !house.prefix().isEmpty()
                && (house.isOnGrid()
                        || ranges.stream()
                                .anyMatch(range -> range.numberPrefix().length() == 1));
        List<StreetRange> fitting = new ArrayList<>(2);
        boolean first = false;
        boolean last = false;
        for (StreetRange range : ranges) {
            if (range.numberPrefix().equals(prefixed ? house.prefix() : "")
                    && (range.contains(house.first()) || range.contains(house.last()))) {
                fitting.add(range);
                first |= range.contains(house.first());
                last |= range.contains(house.last());
            }
        }
        return first && last ? fitting : List.of();
    }

    /** Up to this many pairs of ranges that give one address different ESNs, each in words. */
    public List<String> overlaps(int limit) {
        return communities.entrySet().stream()
                .flatMap(community -> community.getValue().entrySet().stream()
                        .filter(street -> street.getValue().size() > 1)
                        .flatMap(street -> overlaps(street.getValue())
                                .map(pair -> street.getKey() + ", " + community.getKey() + ": " + pair)))
                .limit(limit)
                .sorted()
                .toList();
    }

    private static Stream<String> overlaps(List<StreetRange> street) {
        List<StreetRange> sorted = street.stream()
                .sorted(Comparator.comparingLong(range -> requireNonNullElse(range.low(), 0L)))
                .toList();
        return IntStream.range(0, sorted.size()).boxed().flatMap(index -> {
            StreetRange range = sorted.get(index);
            return sorted.subList(index + 1, sorted.size()).stream()
                    .takeWhile(later -> requireNonNullElse(later.low(), 0L) <= requireNonNullElse(range.high(), 0L))
                    .filter(later -> !later.esn().equals(range.esn()) && range.overlaps(later))
                    .map(later -> range.withEsn() + " and " + later.withEsn());
        });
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
