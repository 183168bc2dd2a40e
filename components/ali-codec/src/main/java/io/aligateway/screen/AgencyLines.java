package io.aligateway.screen;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.column.Cut;
import io.aligateway.column.Form;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates between screens with a line each for police, fire and EMS, and screens with one text for all. */
final class AgencyLines {

    /** Says that a line goes on with a free text, and does not name the agency that it is meant for. */
    private static final String NOTE = "NOTE:";

    private static final List<Field> LINES = List.of(Field.POLICE, Field.FIRE, Field.EMS);

    private AgencyLines() {}

    static void read(Form form, AliRecord.Builder record) {
        if (form.has(Field.AGENCY_NOTE)) {
            return;
        }
        for (Field line : LINES) {
            String text = record.get(line);
            if (text != null && text.startsWith(NOTE)) {
                record.set(
                                Field.AGENCY_NOTE,
                                requireNonNullElse(record.get(Field.AGENCY_NOTE), "") + " "
                                        + text.substring(NOTE.length()).strip())
                        .set(line, null);
            }
        }
    }

    static void write(Form form, AliRecord.Builder record, Consumer<Finding> findings) {
        if (!form.has(Field.AGENCY_NOTE)) {
            spreadNote(form, record, findings);
        } else if (LINES.stream().noneMatch(form::has)) {
            record.set(
                    Field.AGENCY_NOTE,
                    Stream.concat(LINES.stream(), Stream.of(Field.AGENCY_NOTE))
                            .map(record::get)
                            .filter(Objects::nonNull)
                            .collect(Collectors.joining(" / ")));
            LINES.forEach(line -> record.set(line, null));
        }
    }

    private static void spreadNote(Form form, AliRecord.Builder record, Consumer<Finding> findings) {
        String note = record.get(Field.AGENCY_NOTE);
        List<Field> free = LINES.stream()
                .filter(line -> form.has(line) && record.get(line) == null)
                .toList();
        if (note == null || free.isEmpty()) {
            return;
        }
        findings.accept(Form.moved(Field.AGENCY_NOTE.path(), note, "the agencies' free lines"));
        String rest = note;
        for (Field line : free) {
            Cut cut = form.cut(line, NOTE + rest, "");
            if (cut.rest().isEmpty() || cut.head().isEmpty() || line == free.get(free.size() - 1)) {
                record.set(line, NOTE + rest).set(Field.AGENCY_NOTE, null);
                return;
            }
            record.set(line, cut.head());
            rest = cut.rest();
        }
    }
}
