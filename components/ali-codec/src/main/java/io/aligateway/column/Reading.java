package io.aligateway.column;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the rows of one form have found so far. Lines can be taken back, to try another way of matching them. */
public final class Reading {

    private record Piece(Cell cell, int line, int from, int to) {}

    private final Form form;
    private final List<String> lines = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>(64);

    public Reading(Form form) {
        this.form = form;
    }

    void startLine(String line) {
        lines.add(line);
    }

    void add(Cell cell, int from, int to) {
        int length = lines.get(lines.size() - 1).length();
        pieces.add(new Piece(cell, lines.size(), Math.min(from, length), Math.min(to, length)));
    }

    public int lineCount() {
        return lines.size();
    }

    /** Forgets all but the first lines. */
    public void keep(int count) {
        lines.subList(count, lines.size()).clear();
        pieces.removeIf(piece -> piece.line() > count);
    }

    /** The first field of the last line whose length or punctuation is off: proof of a shift where the line's length gives none. */
    public @Nullable Misfit misshapen() {
        for (Piece piece : pieces) {
            if (piece.line() == lines.size() && piece.cell() instanceof Column column) {
                Slot slot = form.slots().get(column.slot());
                if (!slot.isShaped(text(piece))) {
                    return new Misfit(
                            piece.from() + 1,
                            slot.name() + " is out of place in columns " + (column.from() + 1) + "-" + column.end());
                }
            }
        }
        return null;
    }

    /** Puts the values, and the findings of those that are unreadable, into a record. */
    public void into(AliRecord.Builder record) {
        values(record::add, (slot, value) -> {
            Field field = slot.field();
            if (field != null) {
                record.set(field, value);
            } else {
                record.extra(slot.name().substring(Form.EXTRA.length()), value);
            }
        });
    }

    /** The values by their names in the layout. */
    public Map<String, String> values(Consumer<Finding> findings) {
        Map<String, String> values = new HashMap<>();
        values(findings, (slot, value) -> values.put(slot.name(), value));
        return values;
    }

    private void values(Consumer<Finding> findings, BiConsumer<Slot, String> values) {
        List<Slot> slots = form.slots();
        @Nullable String[] texts = new String[slots.size()];
        for (Piece piece : pieces) {
            if (piece.cell() instanceof Column column) {
                String before = texts[column.slot()];
                texts[column.slot()] =
                        before == null ? text(piece) : column.join().apply(before, text(piece));
            }
        }
        for (int i = 0; i < texts.length; i++) {
            String text = texts[i];
            String value = text == null || text.isBlank() ? null : slots.get(i).read(text, findings);
            if (value != null) {
                values.accept(slots.get(i), value);
            }
        }
    }

    private String text(Piece piece) {
        return lines.get(piece.line() - 1).substring(piece.from(), piece.to());
    }

    /**
     * The lines and the fields in them.
     *
     * @param unread further lines, which no row has read
     */
    public Excerpt excerpt(Excerpt.@Nullable Span fault, List<String> unread) {
        List<Excerpt.Span> spans = pieces.stream()
                .filter(piece -> piece.to() > piece.from())
                .map(piece -> new Excerpt.Span(
                        piece.cell() instanceof Column column
                                ? form.slots().get(column.slot()).name()
                                : "",
                        piece.line(),
                        piece.from() + 1,
                        piece.to()))
                .toList();

        return new Excerpt(Stream.concat(lines.stream(), unread.stream()).toList(), spans, fault);
    }
}
