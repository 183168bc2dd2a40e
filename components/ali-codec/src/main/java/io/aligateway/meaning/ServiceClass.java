package io.aligateway.meaning;

import io.aligateway.yaml.YamlNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A class of service, from the table in {@code classes.yaml} or from a layout's own.
 *
 * @param code NENA's one character; null for a word that only screens use
 */
public record ServiceClass(
        String word,
        @Nullable String code,
        String service,
        @Nullable String phase) {

    static final List<String> SERVICES = List.of("wireline", "wireless", "voip");

    private static final Map<String, ServiceClass> BY_WORD =
            table(YamlNode.resource(ServiceClass.class, "classes.yaml"));
    private static final Map<String, ServiceClass> BY_CODE = new LinkedHashMap<>();

    static {
        BY_WORD.values().stream()
                .filter(entry -> entry.code != null)
                .forEach(entry -> BY_CODE.putIfAbsent(entry.code, entry));
    }

    /**
     * The classes in a table, by their words in upper case.
     *
     * @throws IllegalArgumentException with the line of a faulty row
     */
    public static Map<String, ServiceClass> table(YamlNode rows) {
        Map<String, ServiceClass> table = new LinkedHashMap<>();
        rows.entries().forEach((key, row) -> {
            String word = key.toUpperCase(Locale.ROOT);
            String service =
                    row.allowing("code", "service", "phase").get("service").oneOf(SERVICES);
            YamlNode phase = row.get("phase");
            if (phase.isPresent() && !service.equals("wireless")) {
                throw phase.error("only a wireless class has a phase");
            }
            table.put(
                    word,
                    new ServiceClass(
                            word,
                            row.get("code").isPresent() ? row.get("code").text() : null,
                            service,
                            phase.isPresent() ? Integer.toString(phase.integer(0, 2)) : null));
        });
        return table;
    }

    public static @Nullable ServiceClass withWord(@Nullable String word) {
        return BY_WORD.get(word);
    }

    public static @Nullable ServiceClass withCode(@Nullable String code) {
        return BY_CODE.get(code);
    }
}
