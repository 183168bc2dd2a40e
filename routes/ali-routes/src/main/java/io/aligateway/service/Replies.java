package io.aligateway.service;

import io.aligateway.bid.Bid;
import io.aligateway.database.Database;
import io.aligateway.database.DynamicStore;
import io.aligateway.database.StoredRecord;
import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.NotFound;
import io.aligateway.screen.Layout;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the screen for a number: its static record, the dynamic data of the call on it, and its zone's agencies. */
record Replies(Database database, Layout layout) {

    /** What no screen is meant to show: the record's book-keeping, and every part of our own date and time. */
    private static final Set<String> NO_LOSS = Stream.concat(
                    Stream.of(Field.FUNCTION, Field.DATE, Field.TIME),
                    EnumSet.range(Field.TYPE_OF_SERVICE, Field.RESERVED_2).stream())
            .map(Field::path)
            .collect(Collectors.toUnmodifiableSet());

    /**
     * A reply.
     *
     * @param dynamic whether dynamic data went into it
     * @param findings what its message does not show as the database has it
     */
    record Reply(AliMessage message, boolean dynamic, List<Finding> findings) {
        boolean found() {
            return message instanceof AliRecord;
        }

        /** Its findings, and those of writing it that tell of a loss. */
        List<Finding> findingsWith(List<Finding> ofWriting) {
            return found()
                    ? Stream.concat(findings.stream(), ofWriting.stream())
                            .filter(finding -> !NO_LOSS.contains(finding.field()))
                            .toList()
                    : List.of();
        }
    }

    Reply reply(Bid bid, ZonedDateTime now) {
        Optional<AliRecord> stored = database.directory().find(bid.number()).map(StoredRecord::record);
        // The record may have come, or changed, after the message.
        Optional<DynamicStore.Latest> dynamic =
                stored.isPresent() && !stored.get().isWireless()
                        ? Optional.empty()
                        : database.dynamic().latest(bid.number());
        if (stored.isEmpty() && dynamic.isEmpty()) {
            return new Reply(new NotFound("9", bid.position(), bid.number(), null), false, List.of());
        }
        List<Finding> findings = new ArrayList<>();
        AliRecord.Builder screen = AliRecord.builder(Kind.ALI).set(Field.NUMBER, bid.number());
        stored.ifPresent(record -> copy(record, screen, findings));
        if (dynamic.isPresent() || stored.get().isWireless()) {
            // The number that was bid only routes the call, and must not pass for the caller's.
            screen.set(Field.PILOT_NUMBER, bid.number());
        }
        dynamic.map(DynamicStore.Latest::data).ifPresent(data -> {
            data.mergeInto(screen);
            findings.addAll(data.findings());
        });
        Optional.ofNullable(screen.get(Field.ESN))
                .flatMap(database.guide()::agencies)
                .ifPresent(zone -> screen.set(Field.PSAP, zone.psap())
                        .set(Field.POLICE, zone.police())
                        .set(Field.FIRE, zone.fire())
                        .set(Field.EMS, zone.ems()));
        screen.set(Field.RESPONSE_TYPE, "2")
                .set(Field.POSITION, bid.position())
                .set(Field.DATE, now.toLocalDate().toString())
                .set(Field.TIME, DateTimeFormatter.ofPattern("HH:mm:ss").format(now));
        Meaning.derive(screen, true);
        AliRecord call = screen.build();
        return new Reply(
                dynamic.map(latest -> FixNotice.on(call, latest, now.toInstant(), layout, findings::add))
                        .orElse(call),
                dynamic.isPresent(),
                findings);
    }

    private static void copy(AliRecord stored, AliRecord.Builder screen, List<Finding> findings) {
        AliRecord record = TowerAddress.unpacked(stored);
        Field.ALL.stream()
                .filter(field -> !Meaning.DERIVED.contains(field))
                .forEach(field -> screen.set(field, record.get(field)));
        // A shell record has at most the tower's position, whatever its class.
        if ("WPH2".equals(record.classOfService())) {
            screen.set(Field.CLASS_OF_SERVICE, "WPH1");
        }
        if (record.get(Field.LATITUDE) != null && !Meaning.isPlausible(record.geo())) {
            screen.set(Field.LATITUDE, null).set(Field.LONGITUDE, null);
            findings.add(Finding.warning(
                    "value-has-no-place",
                    Field.LATITUDE.path(),
                    "the record's position cannot be right, and a screen has no way to say so; it is left out"));
        }
    }
}
