package io.aligateway.service;

import io.aligateway.bid.Bid;
import io.aligateway.database.Database;
import io.aligateway.database.StoredRecord;
import io.aligateway.dynamic.DynamicData;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.model.NotFound;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;

/** Makes the screen for a number: its static record, the dynamic data of the call on it, and its zone's agencies. */
record Replies(Database database) {

    /** A reply, and whether dynamic data went into it. */
    record Reply(AliMessage message, boolean dynamic) {}

    Reply reply(Bid bid, LocalDateTime now) {
        Optional<AliRecord> stored = database.directory().find(bid.number()).map(StoredRecord::record);
        Optional<DynamicData> dynamic = database.dynamic().find(bid.number());
        if (stored.isEmpty() && dynamic.isEmpty()) {
            return new Reply(new NotFound("9", bid.position(), bid.number(), null), false);
        }

        AliRecord.Builder screen = AliRecord.builder(Kind.ALI).set(Field.NUMBER, bid.number());
        stored.ifPresent(record -> Field.ALL.stream()
                .filter(field -> !Meaning.DERIVED.contains(field))
                .forEach(field -> screen.set(field, record.get(field))));
        if (dynamic.isPresent() || stored.get().isWireless()) {
            // The number that was bid only routes the call, and must not pass for the caller's.
            screen.set(Field.PILOT_NUMBER, bid.number());
        }
        // A shell record has at most the tower's position, whatever its class.
        if ("WPH2".equals(screen.get(Field.CLASS_OF_SERVICE))) {
            screen.set(Field.CLASS_OF_SERVICE, "WPH1");
        }
        dynamic.ifPresent(data -> data.mergeInto(screen));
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
        return new Reply(screen.build(), dynamic.isPresent());
    }
}
