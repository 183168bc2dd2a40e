package io.aligateway.rules;

import io.aligateway.model.Field;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arizona's rules on capitals and punctuation. */
final class ArizonaStyle {

    static final Map<Field, String> AGENCY_TABLES =
            new EnumMap<>(Map.of(Field.POLICE, "policeTexts", Field.FIRE, "fireTexts", Field.EMS, "emsTexts"));

    private static final List<Field> FREE_TEXT = List.of(
            Field.CUSTOMER_NAME,
            Field.PREFIX_DIRECTIONAL,
            Field.STREET,
            Field.STREET_SUFFIX,
            Field.POST_DIRECTIONAL,
            Field.COMMUNITY,
            Field.STATE,
            Field.PSAP);
    private static final Pattern PERIOD = Pattern.compile("\\p{L}\\.");
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\d'’])\\p{L}[\\p{L}\\d'’]*");
    private static final Pattern CELL_SITE = Pattern.compile("^\\S*\\d\\S*, *");
    private static final Set<String> SMALL_WORDS = Set.of(
            "a", "al", "and", "at", "by", "de", "del", "el", "en", "for", "in", "la", "las", "los", "near", "of", "on",
            "the", "to", "van", "von", "y");

    private ArizonaStyle() {}

    /** A wireless integration device can send only capitals, and nothing else marks its records. */
    static boolean isFromWid(Check check) {
        return Stream.of(Field.CUSTOMER_NAME, Field.STREET, Field.COMMUNITY)
                .allMatch(field -> isCapitals(words(check, field)));
    }

    static void check(Check check) {
        boolean wid = isFromWid(check);
        for (Field field : FREE_TEXT) {
            if (PERIOD.matcher(check.value(field)).find()) {
                check.warning("arizona-punctuation", field, "abbreviations take no period; remove it");
            }
        }
        for (Field field : Stream.concat(FREE_TEXT.stream(), AGENCY_TABLES.keySet().stream())
                .toList()) {
            String text = words(check, field);
            // The system that holds the shell records can deliver the name only in capitals.
            boolean excused = isCapitals(text) && (wid || field == Field.CUSTOMER_NAME);
            String remedy = excused ? null : capitals(check, field, text);
            if (remedy != null) {
                check.warning("arizona-capitals", field, remedy);
            }
        }
    }

    private static @Nullable String capitals(Check check, Field field, String text) {
        String table = field == Field.CUSTOMER_NAME
                ? "carriers"
                : field == Field.PSAP ? "psapNames" : AGENCY_TABLES.get(field);
        String listed = table == null ? null : check.tables().spelling(table, text);
        if (listed != null) {
            return listed.equals(text) ? null : "write it as '" + listed + "'";
        }
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            String spelling = check.tables().spelling("spellings", word.group());
            if (spelling != null && !spelling.equals(word.group())) {
                return "write '" + spelling + "': an acronym is all capitals, and an abbreviation has one";
            }
            if (Character.isLowerCase(word.group().charAt(0)) && !SMALL_WORDS.contains(word.group())) {
                return "start each word with a capital";
            }
        }
        return null;
    }

    /** Without a cell site in front, whose hexadecimal letters are no words. */
    private static String words(Check check, Field field) {
        return field == Field.COMMUNITY ? CELL_SITE.matcher(check.value(field)).replaceFirst("") : check.value(field);
    }

    private static boolean isCapitals(String text) {
        return text.chars().noneMatch(Character::isLowerCase);
    }
}
