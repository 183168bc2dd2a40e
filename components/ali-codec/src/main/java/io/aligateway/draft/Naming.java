package io.aligateway.draft;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.Field;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the fields whose evidence holds for the screen as a whole, and takes back any name that two fields claim. */
final class Naming {

    private static final Set<Field> TEXTS = EnumSet.of(
            Field.CUSTOMER_NAME,
            Field.COMMUNITY,
            Field.COMMENTS,
            Field.GEO_METHOD,
            Field.PSAP,
            Field.POLICE,
            Field.FIRE,
            Field.EMS);
    private static final Set<String> SOURCES = Set.of("caller", "tower", "cell-site");

    /** A wider field is likely to hold rows that were blank in the sample. */
    private static final int WIDEST_TEXT = 48;

    private Naming() {}

    static void name(List<DraftLine> lines, Notes notes) {
        List<Item> fields = fields(lines);
        Set<String> labels = lines.stream()
                .flatMap(line -> line.items().stream())
                .filter(item -> item.type() == Item.Type.LABEL)
                .map(item -> Vocabulary.keyOf(item.text()))
                .collect(Collectors.toSet());
        for (Item item : fields) {
            switch (item.type()) {
                case DATE -> nameMoment(item, Field.DATE, "the form of a date");
                case TIME -> nameMoment(item, Field.TIME, "the form of a time");
                case TEXT -> nameText(item);
                default -> {}
            }
            if (item.field() != null
                    && item.label().toUpperCase(Locale.ROOT).startsWith("COF")
                    && !labels.contains("COP")) {
                item.leaveUnnamed("COF is the uncertainty at some sites, and the confidence at others");
            }
        }
        PhoneNaming.name(fields, labels, notes);
        PositionNaming.name(fields, notes);
        withdrawRivals(fields, notes);
        advise(fields, notes);
    }

    /** With the fields of each phrase in its place. */
    static List<Item> fields(List<DraftLine> lines) {
        return lines.stream()
                .flatMap(line -> line.items().stream())
                .flatMap(item -> item.type() == Item.Type.PHRASE ? item.words().stream() : Stream.of(item))
                .filter(item -> item.type() != Item.Type.LABEL && item.type() != Item.Type.GUARD)
                .toList();
    }

    static List<Item> named(List<Item> fields, Field field) {
        return fields.stream().filter(item -> item.field() == field).toList();
    }

    private static void nameMoment(Item item, Field field, String evidence) {
        boolean possible = Tally.nearlyAll(
                item.values(),
                value -> Mark.in(value).stream().anyMatch(mark -> mark.type() == item.type())
                        || value.length() < item.text().length());
        boolean halfDay = field == Field.TIME
                && item.line().values(item.to(), item.to() + 4).stream()
                        .anyMatch(value -> value.matches("(?i)[AP]M?\\b.*"))
                && item.values().stream().allMatch(value -> value.compareTo("13") < 0);
        if (!possible || halfDay) {
            item.leaveUnnamed(evidence + (halfDay ? ", but perhaps with AM or PM" : ", but with impossible values"));
        } else {
            item.name(field, evidence);
        }
    }

    private static void nameText(Item item) {
        DraftLine line = item.line();
        List<String> values = item.values();
        Field field = item.announced();
        if (!values.isEmpty() && values.stream().allMatch(value -> SOURCES.contains(value.toLowerCase(Locale.ROOT)))) {
            item.name(Field.GEO_SOURCE, "the words for whose position it is");
        } else if (field != null && TEXTS.contains(field) && !isQualified(item)) {
            boolean oneValue = line.texts().stream()
                    .map(text -> DraftLine.cut(text, item.from(), item.to()).stripTrailing())
                    .noneMatch(text -> text.contains("   ") || text.strip().contains("  "));
            Item next = line.before(item.to() + 1);
            boolean bounded = item.to() == line.limit() || (next != null && next.type() != Item.Type.TEXT);
            boolean narrow = Math.min(item.to(), Math.max(line.extent(), line.width())) - item.from() <= WIDEST_TEXT;
            boolean hasLabels =
                    values.stream().anyMatch(value -> !FloatingLabels.in(value).isEmpty());
            if (oneValue && !hasLabels && narrow && (bounded || !values.isEmpty())) {
                item.name(field, "after the label " + item.label());
            }
        }
    }

    /** Whether the same word stands before its label on every screen. PSAP NAME: announces no customer. */
    static boolean isQualified(Item item) {
        DraftLine line = item.line();
        Item label = item.labelItem();
        if (label == null) {
            return false;
        }
        Item before = line.before(label.from());
        List<String> words = line.texts().stream()
                .map(text -> DraftLine.cut(text, label.from() - 3, label.from()))
                .toList();
        return before != null
                && before.type() == Item.Type.TEXT
                && before.label().isEmpty()
                && Tally.distinct(words) == 1
                && words.get(0).matches("\\p{L}\\p{L}[ _/-]");
    }

    private static void withdrawRivals(List<Item> fields, Notes notes) {
        for (Field field : Field.ALL) {
            List<Item> rivals = named(fields, field);
            if (rivals.size() > 1) {
                rivals.forEach(item -> item.leaveUnnamed("may be " + field.path() + ", but so may another field"));
                notes.add("%s could be at %s, so none of them is named.", field.path(), Notes.places(rivals));
            }
        }
    }

    private static void advise(List<Item> fields, Notes notes) {
        if (named(fields, Field.CLASS_OF_SERVICE).isEmpty()) {
            notes.add(
                    "No columns clearly hold the class of service. Name classOfService, and list your own words under 'classes'.");
        }
        for (Item item : named(fields, Field.CLASS_OF_SERVICE)) {
            if (!item.values().stream().allMatch(Mark::isClass)) {
                notes.add("Some screens have an unknown class of service at %s. Add it under 'classes'.", item.place());
            }
        }
        for (Item item : named(fields, Field.ELEVATION)) {
            notes.add(
                    "Senders write 0 or 10000 for an unknown elevation, so the draft leaves both out (%s). Check 'unknown' there.",
                    item.place());
        }
        notes.add(
                "Name the fields under extra, above all the address. One may hold several values; where a value goes on in the next line, use 'join'.");
    }

    /** California's state codes for mobile calls show a sender that follows that state's rules. */
    static List<String> conventions(List<DraftLine> lines, Notes notes) {
        List<String> states = named(fields(lines), Field.STATE).stream()
                .flatMap(item -> item.values().stream())
                .toList();
        if (states.stream().noneMatch(Meaning.WIRELESS_STATE_CODES::contains)) {
            return List.of();
        }
        notes.add(
                "The state's code changes for mobile calls, so the draft lists the conventions that go with that. Check them.");
        return List.of("california-state-code", "confidence-100-is-phase-1");
    }
}
