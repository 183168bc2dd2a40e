package io.aligateway.screen;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.column.Form;
import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.ServiceClass;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the values on one layout's screen mean: it unpacks them after reading, and translates a record before writing.
 *
 * @param classWords the layout's own word for a class of service that others name differently
 * @param classes those that the layout adds to the built-in ones, or changes
 */
record Dialect(
        String layout,
        Form form,
        Set<Convention> conventions,
        Map<String, String> classWords,
        Map<String, ServiceClass> classes) {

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
        Meaning.derive(record, true, classes);
        if (conventions.contains(Convention.PANI_ON_LINE_1) && record.get(Field.PILOT_NUMBER) == null) {
            record.set(Field.PILOT_NUMBER, record.get(Field.NUMBER));
        }
        Callback.read(record, form.has(Field.CALLBACK_NUMBER));
        AgencyLines.read(form, record);
        conventions.forEach(convention -> convention.read(record));
    }

    AliRecord write(AliRecord source, Consumer<Finding> findings) {
        boolean own = layout.equals(source.get(Field.LAYOUT));
        AliRecord.Builder record = (own ? source : TowerAddress.unpacked(source)).toBuilder();
        SpareRoom spare = new SpareRoom(form, record, findings);
        joinStreet(record);
        AgencyLines.write(form, record, findings);
        if (!own) {
            placeTower(source, record, findings);
            translateClass(source, record, findings);
            fillLine1(record);
            noteLostTower(source, findings);
        }
        if (!form.has(Field.CALLBACK_NUMBER)) {
            Callback.write(record, conventions.contains(Convention.CALLBACK_IN_LOCATION), spare, findings);
        }
        if (conventions.contains(Convention.PANI_ON_LINE_1) && !form.has(Field.PILOT_NUMBER)) {
            putPaniOnLine1(record, findings);
        }
        spare.takeOverflow();
        conventions.forEach(convention -> convention.write(record, own));
        return record.build();
    }

    /** Only a wireless class can say that a position is a tower's. */
    private void noteLostTower(AliRecord source, Consumer<Finding> findings) {
        if (source.kind() == Kind.ALI
                && !source.isWireless()
                && Meaning.CELL_SITE.equals(source.get(Field.GEO_SOURCE))
                && !form.has(Field.GEO_SOURCE)) {
            findings.accept(Form.noPlace(Field.GEO_SOURCE.path(), Meaning.CELL_SITE));
        }
    }

    /** A screen may have named only its pANI. Equal to the pilot number, that is not taken for the callback unless the call is wireline. */
    private void fillLine1(AliRecord.Builder record) {
        if (record.get(Field.NUMBER) == null && form.has(Field.NUMBER)) {
            String callback = record.get(Field.CALLBACK_NUMBER);
            record.set(
                    Field.NUMBER,
                    (callback != null || "wireline".equals(record.get(Field.SERVICE)))
                            ? callback
                            : record.get(Field.PILOT_NUMBER));
        }
    }

    /** A wireline call keeps its own number there, since that is what routed it. */
    private static void putPaniOnLine1(AliRecord.Builder record, Consumer<Finding> findings) {
        String pilot = record.get(Field.PILOT_NUMBER);
        String number = record.get(Field.NUMBER);
        if (pilot == null
                || (number != null && !number.equals(pilot) && "wireline".equals(record.get(Field.SERVICE)))) {
            return;
        }
        if (number != null && !number.equals(pilot) && !number.equals(record.get(Field.CALLBACK_NUMBER))) {
            findings.accept(Form.noPlace(Field.NUMBER.path(), number));
        }
        record.set(Field.NUMBER, pilot).set(Field.PILOT_NUMBER, null);
    }

    /** Arizona has the sector's direction behind the street. Elsewhere it would pass for the street's own there. */
    private void placeTower(AliRecord source, AliRecord.Builder record, Consumer<Finding> findings) {
        String site = source.get(Field.CELL_SITE);
        if (site != null && !requireNonNullElse(record.get(Field.CELL_SITE), "").endsWith(site)) {
            findings.accept(Form.noPlace(Field.CELL_SITE.path(), site));
        }
        String direction = record.get(Field.SECTOR_DIRECTION);
        String location = requireNonNullElse(record.get(Field.LOCATION), "");
        if (direction == null || form.has(Field.SECTOR_DIRECTION)) {
            return;
        }
        if (conventions.contains(Convention.CELL_SITE_IN_COMMUNITY) && record.get(Field.CELL_SITE) != null) {
            record.set(Field.STREET, requireNonNullElse(record.get(Field.STREET), "") + " " + direction);
        } else if (!location.matches("(?is).*(?<![A-Z])" + Pattern.quote(direction) + "( +SECTOR)?")) {
            record.set(Field.LOCATION, location + " " + direction.toUpperCase(Locale.ROOT) + " SECTOR");
        }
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

    /** A tower's position must never be shown as the caller's, nor the caller's as a tower's. */
    private void translateClass(AliRecord source, AliRecord.Builder record, Consumer<Finding> findings) {
        String word = record.get(Field.CLASS_OF_SERVICE);
        String phase = record.get(Field.PHASE);
        boolean tower = source.kind() == Kind.NENA
                || "1".equals(phase)
                || Meaning.CELL_SITE.equals(record.get(Field.GEO_SOURCE));
        if (word != null
                && ServiceClass.withWord(word) == null
                && !classes.containsKey(word)
                && !classWords.containsKey(word)
                && ("1".equals(phase) || "2".equals(phase))) {
            findings.accept(Finding.warning(
                    "value-respelled",
                    Field.CLASS_OF_SERVICE.path(),
                    "the layout does not know '" + word + "', so its phase is written"));
            word = "WPH" + phase;
        }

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
