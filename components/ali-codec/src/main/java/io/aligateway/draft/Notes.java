package io.aligateway.draft;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** What the draft has to tell its user, each thing once. A note gives places and counts, and never a value. */
final class Notes {

    private final Set<String> notes = new LinkedHashSet<>();

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency of this library
    void add(String format, Object... arguments) {
        notes.add(String.format(Locale.ROOT, format, arguments));
    }

    List<String> all() {
        return List.copyOf(notes);
    }

    static String count(long number, String one, String several) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : several);
    }

    static String places(List<Item> items) {
        return items.stream().map(Item::place).collect(Collectors.joining(" and "));
    }
}
