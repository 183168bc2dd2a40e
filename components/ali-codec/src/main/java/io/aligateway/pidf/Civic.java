package io.aligateway.pidf;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.Address;
import io.aligateway.model.AliRecord;
import io.aligateway.yaml.YamlNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An ALI address as the civic elements of RFC 5139, in their order, with directionals and street types spelled out. */
final class Civic {

    static final YamlNode WORDS = YamlNode.resource(Civic.class, "spelled-out.yaml");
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
        String state = requireNonNullElse(address.state(), "").toUpperCase(Locale.ROOT);
        state = Meaning.WIRELESS_STATE_CODES.contains(state) ? "CA" : state;
        Deque<String> words = new ArrayDeque<>(
                List.of(requireNonNullElse(address.street(), "").split(" +", -1)));
        String type = address.streetSuffix();
        String post = address.postDirectional();
        // A screen has the street's type and directional in its name.
        if (type == null && post == null && !TowerAddress.isLetteredRoad(String.join(" ", words))) {
            post = words.size() > 2 && Abbreviations.DIRECTIONALS.has(words.getLast()) ? words.removeLast() : null;
            type = words.size() > 1 && Abbreviations.STREET_TYPES.has(words.getLast()) ? words.removeLast() : null;
        }
        put(elements, "country", record.extra().getOrDefault("country", PROVINCES.contains(state) ? "CA" : "US"));
        put(elements, "A1", state);
        put(elements, "A2", record.extra().get("A2"));
        put(elements, "A3", address.community());
        put(elements, "PRD", spelled(Abbreviations.DIRECTIONALS, address.prefixDirectional()));
        put(elements, "RD", String.join(" ", words));
        put(elements, "STS", spelled(Abbreviations.STREET_TYPES, type));
        put(elements, "POD", spelled(Abbreviations.DIRECTIONALS, post));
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

    private static @Nullable String spelled(Abbreviations table, @Nullable String word) {
        return word == null ? null : table.spelled(word);
    }
}
