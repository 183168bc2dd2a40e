package io.aligateway.column;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FieldValue;
import io.aligateway.model.ValueType;
import io.aligateway.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A short way to read a row that is nothing but the model's fields, side by side, from printable ASCII. It gives what
 * {@link Row#read} and {@link Reading#into} would, and keeps no account of where each value stood. Not thread-safe.
 */
public final class PlainRow {

    /** One field. A file has few different dates and codes, so it remembers the values of some. */
    private static final class Part {

        private static final int MEMORY_BITS = 6;

        private final int from;
        private final int to;
        private final Field field;
        private final Slot slot;
        private final boolean repeats;
        private final long[] texts = new long[1 << MEMORY_BITS];
        private final @Nullable FieldValue[] values = new FieldValue[1 << MEMORY_BITS];

        Part(int from, int to, Field field, Slot slot) {
            this.from = from;
            this.to = to;
            this.field = field;
            this.slot = slot;
            this.repeats = field.type() == ValueType.DATE || to - from <= 2 || field == Field.COMPANY_ID;
        }

        void read(byte[] bytes, int start, AliRecord.Builder record) {
            int first = start + from;
            int end = Ascii.endOfText(bytes, first, start + to);
            if (end == first) {
                return;
            }
            if (!repeats || !Ascii.fitsInWord(first, end)) {
                record.set(field, value(bytes, first, end, record));
                return;
            }
            FieldValue value = remembered(bytes, first, end, record);
            if (value != null) {
                record.set(value);
            }
        }

        /** An unreadable text is never remembered, since it must give its finding each time. */
        private @Nullable FieldValue remembered(byte[] bytes, int first, int end, AliRecord.Builder record) {
            long text = Ascii.word(bytes, first, end);
            int place = (int) ((text * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - MEMORY_BITS));
            if (texts[place] != text || values[place] == null) {
                texts[place] = text;
                values[place] = FieldValue.of(field, value(bytes, first, end, record));
            }
            return values[place];
        }

        private @Nullable String value(byte[] bytes, int first, int end, AliRecord.Builder record) {
            String text = Ascii.text(bytes, first, end);
            return field.type() == ValueType.TEXT ? text : slot.readClean(text, record::add);
        }
    }

    private final Part[] parts;

    private PlainRow(List<Part> parts) {
        this.parts = parts.toArray(Part[]::new);
    }

    /** Null if the row has a label, a phrase, a gap, a field in several parts or with its own words, or one that the model does not name. */
    public static @Nullable PlainRow of(Form form, Row row, int width) {
        List<Part> parts = new ArrayList<>();
        int at = 0;
        for (Cell cell : row.cells()) {
            if (cell.from() != at || cell instanceof Cell.Label || cell instanceof Phrase) {
                return null;
            }
            at = Math.min(cell.to(), width);
            if (cell instanceof Column column) {
                Slot slot = form.slots().get(column.slot());
                Field field = slot.field();
                if (field == null || slot.columns().size() > 1 || slot.hasOwnWords()) {
                    return null;
                }
                parts.add(new Part(column.from(), at, field, slot));
            }
        }
        return at == width ? new PlainRow(parts) : null;
    }

    /** Reads the row that starts at this index. */
    public void read(byte[] bytes, int start, AliRecord.Builder record) {
        for (Part part : parts) {
            part.read(bytes, start, record);
        }
    }
}
