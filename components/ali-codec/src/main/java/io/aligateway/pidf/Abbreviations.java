package io.aligateway.pidf;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Words that ALI abbreviates and NG9-1-1 spells out. A word that a table lacks stays as it is. */
public enum Abbreviations {
    DIRECTIONALS("directionals"),
    STREET_TYPES("streetTypes"),
    SITE_PARTS("siteParts"),
    STATES("states");

    @SuppressWarnings("ImmutableEnumChecker") // filled once, here
    private final Map<String, String> spelled = new HashMap<>();

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, String> abbreviated = new HashMap<>();

    Abbreviations(String table) {
        Civic.WORDS.get(table).entries().forEach((abbreviation, word) -> {
            spelled.put(abbreviation, word.text());
            spelled.put(key(word.text()), word.text());
            abbreviated.putIfAbsent(key(word.text()), abbreviation);
        });
    }

    /** Whether it has the word, in either form. */
    public boolean has(String word) {
        return spelled.containsKey(key(word));
    }

    public String spelled(String word) {
        return spelled.getOrDefault(key(word), word);
    }

    public String abbreviated(String word) {
        return abbreviated.getOrDefault(key(spelled(word)), word);
    }

    private static String key(String word) {
        return (word.endsWith(".") ? word.substring(0, word.length() - 1) : word).toUpperCase(Locale.ROOT);
    }
}
