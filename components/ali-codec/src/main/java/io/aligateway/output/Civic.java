package io.aligateway.output;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.Address;
import io.aligateway.model.AliRecord;
import io.aligateway.yaml.YamlNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An ALI address as the civic elements of RFC 5139, in their order, with directionals and street types spelled out. */
final class Civic {

    private static final YamlNode WORDS = YamlNode.resource(Civic.class, "spelled-out.yaml");
    private static final Map<String, String> DIRECTIONALS = table("directionals");
    private static final Map<String, String> STREET_TYPES = table("streetTypes");
    private static final Set<String> PROVINCES =
            Set.copyOf(WORDS.get("canadianProvinces").texts());

    private Civic() {}

    /** Empty if the record has neither a street nor a community. */
    static Map<String, String> elements(AliRecord record) {
        Address address = TowerAddress.unpacked(record).address();
        Map<String, String> elements = new LinkedHashMap<>();
        if (address.street() == null && address.community() == null) {
            return elements;
        }
        String state = upper(requireNonNullElse(address.state(), "")).replaceFirst("^C[WXYZ]$", "CA");
        Deque<String> words = new ArrayDeque<>(
                List.of(requireNonNullElse(address.street(), "").split(" +", -1)));
        String type = address.streetSuffix();
        String post = address.postDirectional();
        // A screen has the street's type and directional in its name.
        if (type == null && post == null && !TowerAddress.isLetteredRoad(String.join(" ", words))) {
            post = words.size() > 2 && DIRECTIONALS.containsKey(upper(words.getLast())) ? words.removeLast() : null;
            type = words.size() > 1 && STREET_TYPES.containsKey(upper(words.getLast())) ? words.removeLast() : null;
        }
        put(elements, "country", PROVINCES.contains(state) ? "CA" : "US");
        put(elements, "A1", state);
        put(elements, "A3", address.community());
        put(elements, "PRD", spelled(DIRECTIONALS, address.prefixDirectional()));
        put(elements, "RD", String.join(" ", words));
        put(elements, "STS", spelled(STREET_TYPES, type));
        put(elements, "POD", spelled(DIRECTIONALS, post));
        put(elements, "HNO", address.houseNumber());
        put(elements, "HNS", address.houseNumberSuffix());
        put(elements, "LOC", address.location());
        put(elements, "PC", address.zip());
        return elements;
    }

    private static void put(Map<String, String> elements, String name, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            elements.put(name, value);
        }
    }

    private static @Nullable String spelled(Map<String, String> table, @Nullable String word) {
        return word == null ? null : table.getOrDefault(upper(word), word);
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }

    private static Map<String, String> table(String name) {
        Map<String, String> table = new HashMap<>();
        WORDS.get(name).entries().forEach((abbreviation, word) -> {
            table.put(abbreviation, word.text());
            table.put(upper(word.text()), word.text());
        });
        return table;
    }
}
