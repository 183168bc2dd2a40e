package io.aligateway.database;

import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Changes that an admin makes to a record. Each takes a place among its carrier's files, so that no replay of an older record undoes it. */
public final class Corrections {
    /** What the history has in place of a file's name. */
    private static final String NAME = "correction";

    private final Store store;

    Corrections(Store store) {
        this.store = store;
    }

    /** The carrier whose file last changed the number's record. */
    public Optional<String> carrierOf(String number) {
        return store.read(sql -> sql.first(
                "SELECT carrier FROM ali_record JOIN carrier_file ON id = file_id WHERE number = ?",
                row -> row.getString(1),
                number));
    }

    /**
     * Applies a change to the record as it was read. Returns why it is not applied, if it is not.
     *
     * @param guided whether its address was checked against a street guide
     */
    public Optional<Refusal> apply(StoredRecord read, Submission change, boolean guided, String carrier, String who) {
        Submission.Order order = change.order();
        if (order == null) {
            return Optional.of(change.refusal());
        }
        String id = UUID.randomUUID().toString();
        return store.write(sql -> {
            sql.takeTurn("ali_record");
            if (sql.first(
                            "SELECT 1 FROM carrier_file WHERE carrier = ? AND reported_at IS NULL AND status = 'loading'",
                            row -> true,
                            carrier)
                    .isPresent()) {
                return Optional.of(new Refusal(
                        "file-waits",
                        null,
                        "a file of the carrier " + carrier
                                + " is not loaded yet, and might undo the correction; try again when it is"));
            }
            if (!sql.first("SELECT * FROM ali_record WHERE number = ?", Directory::record, order.number())
                    .equals(Optional.of(read))) {
                return Optional.of(Refusal.RECORD_CHANGED);
            }
            Records records = new Records(sql, id, List.of(order.number()));
            Refusal refusal = records.apply(order, change.record());
            if (refusal == null) {
                Instant now = Timestamps.now();
                sql.update("""
                        INSERT INTO carrier_file (id, carrier, name, stamp, archive, sha256, records, status, unchecked, corrected_by,
                            received_at, finished_at, reported_at, returned_at, removed_at)
                        VALUES (?, ?, ?, ?, '', '', 1, 'applied', ?, ?, ?, ?, ?, ?, ?)""", id, carrier, NAME, id, guided ? 0 : 1, who, now, now, now, now, now);
                records.write();
            }
            return Optional.ofNullable(refusal);
        });
    }
}
