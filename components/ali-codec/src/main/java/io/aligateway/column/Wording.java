package io.aligateway.column;

import io.aligateway.model.Field;
import io.aligateway.model.ValueType;
import io.aligateway.yaml.YamlNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A layout's own words for a field's values. All are read in any letter case.
 *
 * @param values by their texts, in the layout's order
 * @param unknown texts that stand for no value. A number counts however it is spelled
 */
record Wording(ValueType type, Map<String, String> values, List<String> unknown) {

    /** A misspelt source would let a tower's position pass for the caller's. */
    private static final Map<Field, List<String>> CHOICES = Map.of(
            Field.GEO_SOURCE,
            List.of("caller", "cell-site", "address"),
            Field.SERVICE,
            List.of("wireline", "wireless", "voip"),
            Field.PHASE,
            List.of("0", "1", "2"));

    /** {@code everywhere} are the words for an unknown value in any field of the layout. */
    static Wording of(YamlNode item, @Nullable Field field, ValueType type, List<String> everywhere) {
        Map<String, String> values = new LinkedHashMap<>();
        item.get("map").entries().forEach((text, value) -> {
            if (value.text().isBlank()) {
                throw value.error("'" + text + "' is mapped to nothing; list it under 'unknown'");
            }
            if (field != null && CHOICES.containsKey(field)) {
                values.put(text.strip(), value.oneOf(CHOICES.get(field)));
                return;
            }
            values.put(
                    text.strip(),
                    value.attempt(() -> type.require(
                            "the value for '" + text + "'", value.text().strip())));
        });
        return new Wording(
                type,
                values,
                Stream.concat(everywhere.stream(), item.get("unknown").texts().stream())
                        .map(String::strip)
                        .toList());
    }

    boolean isEmpty() {
        return values.isEmpty() && unknown.isEmpty();
    }

    boolean saysUnknown(String text) {
        String number = type.isNumeric() ? type.canonical(text) : null;
        return unknown.stream()
                .anyMatch(
                        word -> word.equalsIgnoreCase(text) || (number != null && number.equals(type.canonical(word))));
    }

    /** Null for a text that is not mapped. */
    @Nullable
    String valueOf(String text) {
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(text))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The first text that is mapped to the value; null if none is. */
    @Nullable
    String textOf(String value) {
        return values.entrySet().stream()
                .filter(entry -> entry.getValue().equals(value))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }
}
