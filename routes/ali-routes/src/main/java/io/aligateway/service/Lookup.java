package io.aligateway.service;

import io.aligateway.database.Database;
import io.aligateway.database.DynamicStore;
import io.aligateway.database.StoredRecord;
import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the database knows of a number: its static record, the dynamic data of the call on it, and its zone's agencies.
 *
 * @param call all of it, as a call's record
 * @param stored null for a pANI with no shell record
 * @param dynamic null unless a call is on the pANI
 * @param findings what {@code call} does not show as the database has it
 */
public record Lookup(
        AliRecord call, @Nullable StoredRecord stored, DynamicStore.@Nullable Latest dynamic, List<Finding> findings) {

    private static final List<Field> COPIED =
            Field.ALL.stream().filter(field -> !Meaning.DERIVED.contains(field)).toList();

    public static Optional<Lookup> of(Database database, String number) {
        StoredRecord stored = database.directory().find(number).orElse(null);
        boolean fixedLine = stored != null && !stored.record().isWireless();
        // The record may have come, or changed, after the message.
        DynamicStore.Latest dynamic =
                fixedLine ? null : database.dynamic().latest(number).orElse(null);
        if (stored == null && dynamic == null) {
            return Optional.empty();
        }
        List<Finding> findings = new ArrayList<>();
        AliRecord.Builder call = AliRecord.builder(Kind.ALI).set(Field.NUMBER, number);
        if (stored != null) {
            copy(stored.record(), call, findings);
        }
        if (!fixedLine) {
            // The number that was asked for only routes the call, and must not pass for the caller's.
            call.set(Field.PILOT_NUMBER, number);
        }
        if (dynamic != null) {
            dynamic.data().mergeInto(call);
            findings.addAll(dynamic.data().findings());
        }
        Optional.ofNullable(call.get(Field.ESN))
                .flatMap(database.guide()::agencies)
                .ifPresent(zone -> call.set(Field.PSAP, zone.psap())
                        .set(Field.POLICE, zone.police())
                        .set(Field.FIRE, zone.fire())
                        .set(Field.EMS, zone.ems()));
        Meaning.derive(call, true);
        return Optional.of(new Lookup(call.build(), stored, dynamic, findings));
    }

    private static void copy(AliRecord stored, AliRecord.Builder call, List<Finding> findings) {
        AliRecord record = TowerAddress.unpacked(stored);
        COPIED.forEach(field -> call.set(field, record.get(field)));
        // A shell record has at most the tower's position, whatever its class.
        if ("WPH2".equals(record.classOfService())) {
            call.set(Field.CLASS_OF_SERVICE, "WPH1");
        }
        if (record.get(Field.LATITUDE) != null && !Meaning.isPlausible(record.geo())) {
            call.set(Field.LATITUDE, null).set(Field.LONGITUDE, null);
            findings.add(Finding.warning(
                    "value-has-no-place",
                    Field.LATITUDE.path(),
                    "the record's position cannot be right, and a screen has no way to say so; it is left out"));
        }
    }
}
