package io.aligateway.draft;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.Field;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes a phrase of the rest of a line whose labels move with the lengths of their values, as in {@code LAT: 42.4893 UNC: 35}. */
final class FloatingLabels {

    private static final Pattern COORDINATE = Pattern.compile("[-+]?\\d{1,3}\\.\\d+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d*)?");
    private static final Set<Field> NUMBERS = EnumSet.of(Field.ESN, Field.UNCERTAINTY_METERS, Field.CONFIDENCE_PERCENT);

    private FloatingLabels() {}

    /** Only known words with a colon or the like count, since no column shows that they are labels. */
    static List<Mark> in(String text) {
        return Vocabulary.labelsIn(text).stream()
                .filter(label -> !Vocabulary.isBare(label.text()) && Vocabulary.isKnown(label.text()))
                .toList();
    }

    static void find(DraftLine line) {
        List<String> labels = Tally.commonest(
                line.texts().stream().map(FloatingLabels::spellings).toList());
        List<String> texts = line.texts().stream()
                .filter(text -> spellings(text).equals(labels))
                .toList();
        List<List<Mark>> places = texts.stream().map(FloatingLabels::in).toList();
        int moving = IntStream.range(0, labels.size())
                .filter(index -> moves(places, index))
                .findFirst()
                .orElse(0);
        if (moving == 0 || texts.size() < line.texts().size()) {
            return;
        }
        int from = places.get(0).get(moving - 1).from();
        int room = String.join("  ", labels).length() + 2;
        // Phone numbers are named by comparing their columns.
        if (!line.isFree(from, line.limit())
                || line.limit() - from < room
                || texts.stream().anyMatch(text -> Mark.PHONE.matcher(text).find(from))) {
            return;
        }
        List<Item> words = new ArrayList<>();
        for (int index = moving - 1; index < labels.size(); index++) {
            words.add(new Item(line, Item.Type.LABEL, from, line.limit(), labels.get(index)));
            words.add(value(line, from, labels.get(index), valuesAfter(texts, places, index)));
        }
        line.add(Item.Type.PHRASE, from, line.limit(), "").withWords(words.toArray(Item[]::new));
    }

    private static List<String> spellings(String text) {
        return in(text).stream().map(Mark::text).toList();
    }

    /** A screen or two with a label out of place are damaged, and show no habit. */
    private static boolean moves(List<List<Mark>> places, int index) {
        List<Integer> columns =
                places.stream().map(marks -> marks.get(index).from()).toList();
        int usual = Tally.commonest(columns);
        return columns.stream().filter(column -> column != usual).count() > Math.max(1, columns.size() / 20);
    }

    private static List<String> valuesAfter(List<String> texts, List<List<Mark>> places, int index) {
        return IntStream.range(0, texts.size())
                .mapToObj(screen -> {
                    List<Mark> marks = places.get(screen);
                    return DraftLine.cut(
                                    texts.get(screen),
                                    marks.get(index).to(),
                                    index + 1 < marks.size()
                                            ? marks.get(index + 1).from()
                                            : Item.OPEN)
                            .strip();
                })
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static Item value(DraftLine line, int from, String label, List<String> values) {
        Field field = Vocabulary.fieldOf(label);
        boolean coordinate =
                (field == Field.LATITUDE || field == Field.LONGITUDE) && all(values, COORDINATE.asMatchPredicate());
        Item item = new Item(line, coordinate ? Item.Type.COORDINATE : Item.Type.WORD, from, line.limit(), "")
                .floating(label, values);
        boolean proven = field != null
                && (field == Field.CLASS_OF_SERVICE
                        ? all(values, Mark::isClass)
                        : (NUMBERS.contains(field) && all(values, NUMBER.asMatchPredicate())));
        return proven ? item.name(requireNonNull(field), "after the label " + label) : item;
    }

    private static boolean all(List<String> values, Predicate<String> form) {
        return !values.isEmpty() && values.stream().allMatch(form);
    }
}
