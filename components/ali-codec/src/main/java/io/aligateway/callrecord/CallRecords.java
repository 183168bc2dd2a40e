package io.aligateway.callrecord;

import io.aligateway.yaml.YamlNode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The form of a call handling system's records: the lines that mark their parts, and the values that are picked from them.
 *
 * @param markers how each marking line starts, in the form that {@link #plain} gives
 */
public record CallRecords(Map<Mark, List<String>> markers, List<RecordValue> values, int maxBytes) {

    private static final int USUAL_MAX_BYTES = 64 * 1024;
    private static final int LEAST_MAX_BYTES = 1024;
    private static final int MOST_MAX_BYTES = 512 * 1024;
    private static final int LONGEST_MARKER = 200;

    /** What a line says of the text around it. */
    public enum Mark {
        START("startsWith"),
        END("endsWith"),
        SCREEN("screenAfter"),
        SECTION("screenBefore"),
        NONE("");

        private final String key;

        Mark(String key) {
            this.key = key;
        }
    }

    /** Compiles a layout's {@code callRecords}. A faulty one is refused with its line. */
    public static CallRecords compile(YamlNode section, int firstYear) {
        section.allowing("startsWith", "endsWith", "screenAfter", "screenBefore", "values", "maxBytes");
        if (!section.get("startsWith").isPresent() && !section.get("endsWith").isPresent()) {
            throw section.error(
                    "'callRecords' needs 'startsWith' or 'endsWith', or nothing tells one record from the next");
        }
        Map<Mark, List<String>> markers = new EnumMap<>(Mark.class);
        Set<String> all = new HashSet<>();
        for (Mark mark : EnumSet.complementOf(EnumSet.of(Mark.NONE))) {
            markers.put(
                    mark,
                    section.get(mark.key).items().stream()
                            .map(item -> marker(item, all))
                            .toList());
        }
        Set<String> names = new HashSet<>();
        return new CallRecords(
                markers,
                section.get("values").items().stream()
                        .map(item -> RecordValue.compile(item, firstYear, names))
                        .toList(),
                section.get("maxBytes").integer(LEAST_MAX_BYTES, MOST_MAX_BYTES, USUAL_MAX_BYTES));
    }

    private static String marker(YamlNode item, Set<String> all) {
        String marker = plain(item.text());
        if (marker.isEmpty() || item.text().length() > LONGEST_MARKER) {
            throw item.error("write how the line starts, in 1 to " + LONGEST_MARKER + " characters");
        }
        if (!all.add(marker)) {
            throw item.error("'" + item.text() + "' stands twice, and a line can mark only one thing");
        }
        return marker;
    }

    /** Of several markers that a line starts with, the longest counts. */
    public Mark markOf(String line) {
        String start = plain(line);
        Mark found = Mark.NONE;
        int longest = 0;
        for (Map.Entry<Mark, List<String>> kind : markers.entrySet()) {
            for (String marker : kind.getValue()) {
                if (marker.length() > longest && marks(kind.getKey(), marker, start)) {
                    found = kind.getKey();
                    longest = marker.length();
                }
            }
        }
        return found;
    }

    /** A caller's typed text is in the record too, so no further word may follow the heading of a screen. */
    private static boolean marks(Mark mark, String marker, String line) {
        return line.startsWith(marker)
                && (mark != Mark.SCREEN
                        || line.substring(marker.length()).chars().noneMatch(Character::isLetter));
    }

    /** Whether these lines have two different times, as when one record has lost its end and runs into the next. */
    public boolean areOfTwoCalls(List<String> lines) {
        return values.stream()
                .filter(value -> value.format() != null)
                .anyMatch(value -> value.all(lines).distinct().count() > 1);
    }

    public boolean has(Mark mark) {
        return !markers.getOrDefault(mark, List.of()).isEmpty();
    }

    /** The start of a line in lower case, with one space for each run of blanks and none at its ends. */
    private static String plain(String line) {
        StringBuilder plain = new StringBuilder();
        boolean gap = false;
        for (int i = 0; i < line.length() && plain.length() < LONGEST_MARKER; i++) {
            char next = line.charAt(i);
            boolean blank = next <= ' ' || next == '\u00A0';
            if (!blank) {
                plain.append(gap && !plain.isEmpty() ? " " : "").append(Character.toLowerCase(next));
            }
            gap = blank;
        }
        return plain.toString();
    }
}
