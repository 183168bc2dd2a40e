package io.aligateway.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Deposit;
import io.aligateway.database.Database;
import io.aligateway.database.Replays;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.AliRecord;
import io.aligateway.nena.NenaReader;
import io.aligateway.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Puts a carrier's refused records into its inbox as one new file, but none that would undo a later one. */
record RecordReplay(Carrier carrier, Database database, ErrorChannel errors) {

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmssSSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Returns why an entry is not replayed, by its number. */
    Map<Long, String> of(List<ErrorEntry> entries) throws IOException {
        Map<Long, String> obstacles = new HashMap<>();
        Map<Replays.Refused, ErrorEntry> readable = new LinkedHashMap<>();
        for (ErrorEntry entry : entries) {
            if (new NenaReader(new ByteArrayInputStream(entry.raw()), carrier.layout()).next()
                    instanceof AliRecord record) {
                String fileId = entry.id().substring(0, entry.id().lastIndexOf(':'));
                readable.put(
                        new Replays.Refused(
                                fileId, requireNonNull(entry.rejection().record()), record.number()),
                        entry);
            } else {
                obstacles.put(entry.number(), "the record still does not fit the carrier's layout");
            }
        }
        // The name is what the load knows the records by, so no other replay may have it.
        String name = Carrier.REPLAY_PREFIX + STAMP.format(Instant.now()) + "-"
                + entries.get(0).number() + ".dat";
        Replays.Decision decision =
                database.replays().admit(carrier.name(), name, List.copyOf(readable.keySet()), errors::isOpen);
        decision.obstacles()
                .forEach((record, cause) ->
                        obstacles.put(requireNonNull(readable.get(record)).number(), cause));
        List<ErrorEntry> admitted = decision.admitted().stream()
                .map(record -> requireNonNull(readable.get(record)))
                .toList();
        if (!admitted.isEmpty()) {
            drop(name, admitted);
        }
        return obstacles;
    }

    /** The records may come from files in different encodings, so each is given one that is told apart record by record. */
    private void drop(String name, List<ErrorEntry> entries) throws IOException {
        Deposit.into(carrier.inbox(), name, out -> {
            for (ErrorEntry entry : entries) {
                out.write(
                        Encoding.of(entry.raw()) == Encoding.BYTES
                                ? entry.raw()
                                : Encoding.decode(entry.raw()).getBytes(UTF_8));
                out.write(new byte[] {'\r', '\n'});
            }
        });
        errors.resolve(entries, "replayed");
    }
}
