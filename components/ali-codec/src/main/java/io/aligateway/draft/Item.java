package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run of columns in the draft. Indexes count from 0, and the end is excluded. A field is an extra until it is named. */
final class Item {

    /** The end of a field that runs to the end of its line. */
    static final int OPEN = 1 << 20;

    enum Type {
        LABEL,
        /** Columns that stay blank, so that a value which outgrows its field is rejected and not cut. */
        GUARD,
        PHRASE,
        PHONE,
        DATE,
        TIME,
        COORDINATE,
        CLASS,
        STATE,
        /** A number or a code after its label. */
        WORD,
        TEXT
    }

    private record Floating(String label, List<String> values) {}

    private final DraftLine line;
    private final Type type;
    private final int from;
    private final int to;
    private final String text;
    private List<Item> words = List.of();
    private boolean optional;

    /** Null unless the value has no columns of its own. */
    private @Nullable Floating floating;

    private @Nullable Field field;
    private String remark = "";

    /** {@code text} is a label's spelling or a value's format, or else empty. */
    Item(DraftLine line, Type type, int from, int to, String text) {
        this.line = line;
        this.type = type;
        this.from = from;
        this.to = to;
        this.text = text;
    }

    DraftLine line() {
        return line;
    }

    Type type() {
        return type;
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    String text() {
        return text;
    }

    /** The labels and fields of a phrase. */
    List<Item> words() {
        return words;
    }

    Item withWords(Item... parts) {
        words = List.of(parts);
        return this;
    }

    /** Makes it the values that follow a label, wherever that stands. */
    Item floating(String label, List<String> values) {
        floating = new Floating(label, values);
        return this;
    }

    boolean isOptional() {
        return optional;
    }

    Item optional(boolean mayBeMissing) {
        optional = mayBeMissing;
        return this;
    }

    /** Null for an extra. */
    @Nullable
    Field field() {
        return field;
    }

    /** The evidence for its name, or why it has none. */
    String remark() {
        return remark;
    }

    Item name(Field name, String evidence) {
        field = name;
        remark = evidence;
        return this;
    }

    void leaveUnnamed(String reason) {
        field = null;
        remark = reason;
    }

    /** What the screens have here, trimmed, where they have anything. */
    List<String> values() {
        return floating != null ? floating.values() : line.values(from, to);
    }

    /** The label that stands directly before it; empty if none does. */
    String label() {
        if (floating != null) {
            return floating.label();
        }
        Item label = labelItem();
        return label == null ? "" : label.text;
    }

    @Nullable
    Item labelItem() {
        Item before = line.before(from);
        if (before != null && before.type == Type.GUARD) {
            before = line.before(before.from);
        }
        return before != null
                        && before.type == Type.LABEL
                        && line.isBlank(before.to, from)
                        && from - before.to <= LabelledWords.REACH
                ? before
                : null;
    }

    @Nullable
    Field announced() {
        return label().isEmpty() ? null : Vocabulary.fieldOf(label());
    }

    String place() {
        return "line " + line.number() + ", column " + (from + 1);
    }
}
