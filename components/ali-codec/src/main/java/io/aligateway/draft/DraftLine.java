package io.aligateway.draft;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One line of the draft: what each screen has there, and the items that have been found in it so far. */
final class DraftLine {

    static final int RAGGED = -1;

    private final int number;
    private final List<String> texts;
    private final int width;
    private final String end;
    private final boolean optional;
    private final BitSet used = new BitSet();
    private final NavigableMap<Integer, Item> items = new TreeMap<>();
    private @Nullable Map<Mark, Long> marks;

    DraftLine(int number, List<String> texts, int width, String end, boolean optional) {
        this.number = number;
        this.texts = texts;
        this.width = width;
        this.end = end;
        this.optional = optional;
        for (String text : texts) {
            IntStream.range(0, text.length())
                    .filter(at -> text.charAt(at) != ' ')
                    .forEach(used::set);
        }
    }

    /** As much of these columns as the text has. */
    static String cut(String text, int from, int to) {
        int start = Math.max(from, 0);
        return start >= Math.min(to, text.length()) ? "" : text.substring(start, Math.min(to, text.length()));
    }

    DraftLine withWidth(int columns) {
        return new DraftLine(number, texts, columns, end, optional);
    }

    int number() {
        return number;
    }

    List<String> texts() {
        return texts;
    }

    int width() {
        return width;
    }

    String end() {
        return end;
    }

    boolean isOptional() {
        return optional;
    }

    /** Where items must end. */
    int limit() {
        return width == RAGGED ? Item.OPEN : width;
    }

    /** Where the text ends, on the screen that has most. */
    int extent() {
        return used.length();
    }

    /** The marks of this type that any screen has, the commonest first. */
    List<Mark> marks(Item.Type type) {
        if (marks == null) {
            marks = Mark.counts(texts);
        }
        return marks.entrySet().stream()
                .filter(entry -> entry.getKey().type() == type)
                .sorted(Map.Entry.<Mark, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The first column from here on in which any screen has text; {@link #limit()} if there is none. */
    int nextText(int from) {
        int next = used.nextSetBit(Math.max(from, 0));
        return next < 0 ? limit() : next;
    }

    /** The first column from here on that is blank on every screen. */
    int nextBlank(int from) {
        return used.nextClearBit(from);
    }

    /** Where the text before this column ends; 0 if there is none. */
    int endOfTextBefore(int column) {
        return used.previousSetBit(column - 1) + 1;
    }

    boolean isBlank(int from, int to) {
        return nextText(from) >= Math.min(to, limit());
    }

    List<String> values(int from, int to) {
        return texts.stream()
                .map(text -> cut(text, from, to).strip())
                .filter(value -> !value.isEmpty())
                .toList();
    }

    List<Item> items() {
        return List.copyOf(items.values());
    }

    /** The last item that starts before this column. */
    @Nullable
    Item before(int column) {
        Map.Entry<Integer, Item> entry = items.lowerEntry(column);
        return entry == null ? null : entry.getValue();
    }

    /** Where the free columns before this one start. */
    int freeFrom(int column) {
        Item before = before(column);
        return before == null ? 0 : before.to();
    }

    /** Where the free columns from this one on end. */
    int freeTo(int column) {
        return requireNonNullElse(items.ceilingKey(column), limit());
    }

    boolean isFree(int from, int to) {
        return freeFrom(from) <= from && freeTo(from) >= to;
    }

    Item add(Item.Type type, int from, int to, String text) {
        Item item = new Item(this, type, from, to, text);
        items.put(from, item);
        return item;
    }

    /** Keeps the column blank, if it is so far and nothing has taken it. */
    void guard(int column) {
        if (column >= 0 && isFree(column, column + 1) && isBlank(column, column + 1)) {
            add(Item.Type.GUARD, column, column + 1, "");
        }
    }
}
