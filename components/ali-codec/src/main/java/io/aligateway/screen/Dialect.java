package io.aligateway.screen;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.column.Form;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the values on one layout's screen mean: it unpacks them after reading, and translates a record before writing.
 *
 * @param classWords the layout's own word for a class of service that others name differently
 */
record Dialect(String layout, Form form, Set<Convention> conventions, Map<String, String> classWords) {

    /** Fields that need no columns on a screen: the header has them, or they follow from others. */
    static final Set<Field> IMPLIED = Stream.concat(
                    Meaning.DERIVED.stream(),
                    Stream.of(
                            Field.RESPONSE_TYPE,
                            Field.POSITION,
                            Field.CLASS_CODE,
                            Field.MAP_PAGE,
                            Field.MAP_GRID,
                            Field.SECTOR_DIRECTION))
            .collect(Collectors.toUnmodifiableSet());

    void read(AliRecord.Builder record) {
        Meaning.derive(record, true);
        Callback.read(record);
        conventions.forEach(convention -> convention.read(record));
    }

    AliRecord write(AliRecord source, Consumer<Finding> findings) {
        AliRecord.Builder record = source.toBuilder();
        boolean own = layout.equals(source.get(Field.LAYOUT));
        joinStreet(record);
        joinAgencies(record);
        if (!form.has(Field.CALLBACK_NUMBER)) {
            Callback.write(record, conventions.contains(Convention.CALLBACK_IN_LOCATION), findings);
        }
        if (!own) {
            translateClass(record, findings);
        }
        conventions.forEach(convention -> convention.write(record, own));
        return record.build();
    }

    private void joinStreet(AliRecord.Builder record) {
        for (Field part : List.of(Field.STREET_SUFFIX, Field.POST_DIRECTIONAL)) {
            String value = record.get(part);
            if (value != null && !form.has(part)) {
                record.set(Field.STREET, requireNonNullElse(record.get(Field.STREET), "") + " " + value)
                        .set(part, null);
            }
        }
    }

    /** For a screen with one agency text in place of three lines. */
    private void joinAgencies(AliRecord.Builder record) {
        List<Field> lines = List.of(Field.POLICE, Field.FIRE, Field.EMS);
        if (form.has(Field.AGENCY_NOTE)
                && lines.stream().noneMatch(form::has)
                && record.get(Field.AGENCY_NOTE) == null) {
            record.set(
                    Field.AGENCY_NOTE,
                    lines.stream().map(record::get).filter(Objects::nonNull).collect(Collectors.joining(" / ")));
            lines.forEach(line -> record.set(line, null));
        }
    }

    /** A tower's position must never be shown as the caller's, nor the caller's as a tower's. */
    private void translateClass(AliRecord.Builder record, Consumer<Finding> findings) {
        String word = record.get(Field.CLASS_OF_SERVICE);
        boolean tower = "1".equals(record.get(Field.PHASE)) || Meaning.CELL_SITE.equals(record.get(Field.GEO_SOURCE));
        if ("WPH2".equals(word) && tower) {
            word = "WPH1";
        }
        if (word != null) {
            record.set(Field.CLASS_OF_SERVICE, classWords.getOrDefault(word, word));
        }
        if ("WPH2".equals(word)
                && conventions.contains(Convention.CONFIDENCE_100_IS_PHASE_1)
                && "100".equals(record.get(Field.CONFIDENCE_PERCENT))) {
            record.set(Field.CONFIDENCE_PERCENT, null);
            findings.accept(Finding.warning(
                    "value-has-no-place",
                    Field.CONFIDENCE_PERCENT.path(),
                    "a confidence of 100 would mark this caller's position as a tower's, so it is left out"));
        }
    }
}
