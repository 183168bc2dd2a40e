package io.aligateway.column;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.text.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of one screen or one type of record. */
public final class Form {

    static final String EXTRA = "extra.";

    private final List<Slot> slots;
    private final Set<Field> fields = EnumSet.noneOf(Field.class);

    Form(List<Slot> slots) {
        this.slots = List.copyOf(slots);
        for (Slot slot : slots) {
            if (slot.field() != null) {
                fields.add(slot.field());
            }
        }
    }

    List<Slot> slots() {
        return slots;
    }

    public boolean has(Field field) {
        return fields.contains(field);
    }

    /** A value as this form, which must have the field, writes it. */
    public String spell(Field field, String value) {
        return slotOf(field).spell(value);
    }

    /** How much of a text the field's columns hold, with this mark behind it if that is not all. */
    public Cut cut(Field field, String text, String mark) {
        return slotOf(field).cut(Text.printable(text), mark);
    }

    private Slot slotOf(Field field) {
        return slots.stream().filter(slot -> slot.field() == field).findFirst().orElseThrow();
    }

    /** Prepares values for writing, which the function gives by their names in the layout. */
    public Draft draft(Function<String, @Nullable String> values, Consumer<Finding> findings) {
        return draftSlots(slot -> values.apply(slot.name()), findings);
    }

    /**
     * Prepares a record for writing. Each value without a place here gives a finding.
     *
     * @param implied fields that need no place, since a reader works them out again
     */
    public Draft draft(AliRecord record, Set<Field> implied, Consumer<Finding> findings) {
        for (Field field : Field.ALL) {
            String value = record.get(field);
            if (value != null && !has(field) && !implied.contains(field)) {
                findings.accept(noPlace(field.path(), value));
            }
        }
        record.extra().forEach((name, value) -> {
            if (slots.stream().noneMatch(slot -> slot.name().equals(EXTRA + name))) {
                findings.accept(noPlace(EXTRA + name, value));
            }
        });
        return draftSlots(
                slot -> {
                    Field field = slot.field();
                    return field != null
                            ? record.get(field)
                            : record.extra().get(slot.name().substring(EXTRA.length()));
                },
                findings);
    }

    public static Finding noPlace(String field, String value) {
        return Finding.warning(
                "value-has-no-place", field, "the layout has no place for '" + value + "', so it is left out");
    }

    public static Finding moved(String field, String text, String place) {
        return Finding.warning(
                "value-moved", field, "'" + text + "' has no room of its own, and is written into " + place);
    }

    private Draft draftSlots(Function<Slot, @Nullable String> values, Consumer<Finding> findings) {
        List<List<String>> parts = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            String value = values.apply(slot);
            parts.add(value == null || value.isBlank() ? List.of() : slot.write(value, findings));
        }
        return new Draft(parts);
    }
}
