package io.aligateway.meaning;

import io.aligateway.yaml.YamlNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A class of service, from the table in {@code classes.yaml}.
 *
 * @param code NENA's one character; null for a word that only screens use
 */
public record ServiceClass(
        String word,
        @Nullable String code,
        String service,
        @Nullable String phase) {

    private static final Map<String, ServiceClass> BY_WORD = new LinkedHashMap<>();
    private static final Map<String, ServiceClass> BY_CODE = new LinkedHashMap<>();

    static {
        YamlNode.resource(ServiceClass.class, "classes.yaml").entries().forEach((word, row) -> {
            String code = row.get("code").isPresent() ? row.get("code").text() : null;
            ServiceClass entry = new ServiceClass(
                    word,
                    code,
                    row.get("service").text(),
                    row.get("phase").isPresent() ? row.get("phase").text() : null);
            BY_WORD.put(word, entry);
            if (code != null) {
                BY_CODE.putIfAbsent(code, entry);
            }
        });
    }

    public static @Nullable ServiceClass withWord(@Nullable String word) {
        return BY_WORD.get(word);
    }

    public static @Nullable ServiceClass withCode(@Nullable String code) {
        return BY_CODE.get(code);
    }
}
