package io.aligateway.database;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.Rejection;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that carriers dropped, and how far each has been applied. */
public final class CarrierFiles {

    private static final List<String> REJECTION =
            List.of("file_id", "record", "byte_offset", "function_code", "number", "code", "return_code", "message");

    private final Store store;

    /** Loads queue here, and not in the database, where they would take up the connections that bids need. */
    private final Lock loading = new ReentrantLock(true);

    CarrierFiles(Store store) {
        this.store = store;
    }

    /** Queues a file behind the carrier's earlier ones. */
    public void add(CarrierFile file) {
        CarrierFile.Hold hold = file.hold();
        store.write(sql -> sql.update(
                """
                INSERT INTO carrier_file (id, carrier, name, stamp, archive, sha256, received_at, cycle_counter, records, status, code, message, warning, finished_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                file.id(),
                file.carrier(),
                file.name(),
                file.stamp(),
                file.archive(),
                file.sha256(),
                file.receivedAt(),
                file.cycleCounter(),
                file.records(),
                file.status(),
                hold == null ? null : hold.code(),
                hold == null ? null : hold.message(),
                file.warning(),
                file.finishedAt()));
    }

    /** The file, if this very drop has been taken before. */
    public Optional<CarrierFile> find(String carrier, String name, String stamp) {
        return store.read(sql -> sql.first(
                "SELECT * FROM carrier_file WHERE carrier = ? AND name = ? AND stamp = ?",
                CarrierFiles::file,
                carrier,
                name,
                stamp));
    }

    /** The carrier's file with this content that was not held, if there is one. */
    public Optional<CarrierFile> admitted(String carrier, String sha256) {
        return store.read(sql -> sql.first(
                "SELECT * FROM carrier_file WHERE carrier = ? AND sha256 = ? AND status <> 'held'",
                CarrierFiles::file,
                carrier,
                sha256));
    }

    /** The cycle counter of the carrier's last file that had one and was not held. */
    public Optional<Long> lastCycle(String carrier) {
        return store.read(sql -> sql.first(
                "SELECT cycle_counter FROM carrier_file WHERE carrier = ? AND status <> 'held' AND cycle_counter IS NOT NULL ORDER BY seq DESC LIMIT 1",
                row -> row.getLong(1),
                carrier));
    }

    /** The carrier's oldest file whose return files wait to be sent to its server. */
    public Optional<CarrierFile> nextToReturn(String carrier) {
        return store.read(sql -> sql.first(
                "SELECT * FROM carrier_file WHERE carrier = ? AND reported_at IS NOT NULL AND returned_at IS NULL ORDER BY seq LIMIT 1",
                CarrierFiles::file,
                carrier));
    }

    /** The carrier's oldest file that has not been reported on. */
    public Optional<CarrierFile> next(String carrier) {
        return store.read(sql -> sql.first(
                "SELECT * FROM carrier_file WHERE carrier = ? AND reported_at IS NULL ORDER BY seq LIMIT 1",
                CarrierFiles::file,
                carrier));
    }

    /**
     * Applies a batch in its order, and commits the new checkpoint with it, so that no record is applied twice.
     *
     * @param rejected told of the records that were not applied, before the commit: if it throws, nothing is kept
     */
    public void apply(CarrierFile file, Batch batch, Consumer<Map<Submission, Rejection>> rejected) {
        loading.lock();
        try {
            write(file, batch, rejected);
        } finally {
            loading.unlock();
        }
    }

    private void write(CarrierFile file, Batch batch, Consumer<Map<Submission, Rejection>> rejected) {
        boolean last = batch.last();
        long checkpoint = batch.checkpointAfter(file.checkpoint());
        store.write(sql -> {
            // One batch at a time among all gateways: two carriers may claim one number, and the history is read in
            // order.
            sql.takeTurn("ali_record");
            sql.preferIndexes();
            int moved = sql.update(
                    "UPDATE carrier_file SET checkpoint = ?, status = ?, finished_at = ? WHERE id = ? AND checkpoint = ?",
                    checkpoint,
                    last ? "applied" : "loading",
                    last ? Timestamps.now() : null,
                    file.id(),
                    file.checkpoint());
            if (moved == 0) {
                throw new SQLException("this batch of " + file.name() + " has been applied already");
            }
            Records records = new Records(sql, file.id(), batch.numbers());
            List<@Nullable Object[]> rejectedRows = new ArrayList<>();
            Map<String, Long> applied = new HashMap<>();
            Map<Submission, Rejection> rejections = new LinkedHashMap<>();
            ReplayedBatch replayed =
                    file.name().startsWith(CarrierFile.REPLAY_PREFIX) ? new ReplayedBatch(sql, file.id(), batch) : null;
            for (Submission submission : batch.records()) {
                Refusal outdated = replayed == null ? null : replayed.refusalOf(submission);
                RejectedRecord rejection = outdated != null ? submission.refused(outdated) : apply(records, submission);
                if (rejection != null) {
                    rejectedRows.add(row(file, rejection));
                    rejections.put(submission, rejection.rejection());
                } else {
                    applied.merge(requireNonNull(submission.order()).function(), 1L, Long::sum);
                }
            }
            records.write();
            sql.insert("carrier_file_rejection", REJECTION, rejectedRows);
            for (Map.Entry<String, Long> count : applied.entrySet()) {
                sql.update("""
                        INSERT INTO carrier_file_count (file_id, function_code, applied) VALUES (?, ?, ?)
                        ON CONFLICT (file_id, function_code) DO UPDATE SET applied = carrier_file_count.applied + excluded.applied""", file.id(), count.getKey(), count.getValue());
            }
            long unchecked = batch.guided()
                    ? 0
                    : Stream.of("I", "C", "M")
                            .mapToLong(function -> applied.getOrDefault(function, 0L))
                            .sum();
            sql.update("UPDATE carrier_file SET unchecked = unchecked + ? WHERE id = ?", unchecked, file.id());
            if (!rejections.isEmpty()) {
                rejected.accept(rejections);
            }
            return checkpoint;
        });
    }

    private static @Nullable RejectedRecord apply(Records records, Submission submission) {
        Submission.Order order = submission.order();
        if (order == null) {
            return submission.rejected();
        }
        Refusal refusal = records.apply(order, submission.record());
        return refusal == null ? null : submission.refused(refusal);
    }

    private static @Nullable Object[] row(CarrierFile file, RejectedRecord rejected) {
        Rejection rejection = rejected.rejection();
        return new @Nullable Object[] {
            file.id(),
            rejection.record(),
            rejection.offset(),
            rejected.function(),
            rejected.number(),
            rejection.code(),
            rejected.returnCode(),
            rejection.message()
        };
    }

    /** How many records of each function code the file has applied. */
    public Map<String, Long> applied(CarrierFile file) {
        return counts("SELECT function_code, applied FROM carrier_file_count WHERE file_id = ?", file);
    }

    /** How many records were rejected with each code. */
    public Map<String, Long> rejected(CarrierFile file) {
        return counts("SELECT code, COUNT(*) FROM carrier_file_rejection WHERE file_id = ? GROUP BY code", file);
    }

    /** A page of the file's rejected records, in order. */
    public List<RejectedRecord> rejections(CarrierFile file, long afterRecord, int limit) {
        return store.read(sql -> sql.list(
                "SELECT * FROM carrier_file_rejection WHERE file_id = ? AND record > ? ORDER BY record LIMIT ?",
                row -> new RejectedRecord(
                        new Rejection(
                                row.getString("code"),
                                row.getString("message"),
                                row.getLong("byte_offset"),
                                row.getLong("record")),
                        row.getString("function_code"),
                        row.getString("number"),
                        Session.nullableLong(row, "return_code")),
                file.id(),
                afterRecord,
                limit));
    }

    /** {@code toBeSent} says that its return files must still go to the carrier's server. */
    public void markReported(CarrierFile file, boolean toBeSent) {
        store.write(sql -> sql.update(
                "UPDATE carrier_file SET reported_at = ?, returned_at = ? WHERE id = ?",
                Timestamps.now(),
                toBeSent ? null : Timestamps.now(),
                file.id()));
    }

    public void markReturned(CarrierFile file) {
        store.write(
                sql -> sql.update("UPDATE carrier_file SET returned_at = ? WHERE id = ?", Timestamps.now(), file.id()));
    }

    private Map<String, Long> counts(String query, CarrierFile file) {
        Map<String, Long> counts = new TreeMap<>();
        store.read(sql -> sql.list(query, row -> Map.entry(row.getString(1), row.getLong(2)), file.id()))
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    static CarrierFile file(ResultSet row) throws SQLException {
        String code = row.getString("code");

        return new CarrierFile(
                row.getString("id"),
                row.getString("carrier"),
                row.getString("name"),
                row.getString("stamp"),
                row.getString("archive"),
                row.getString("sha256"),
                Session.time(row, "received_at"),
                Session.nullableLong(row, "cycle_counter"),
                row.getLong("records"),
                code == null ? null : new CarrierFile.Hold(code, row.getString("message")),
                row.getString("warning"),
                row.getLong("unchecked"),
                row.getLong("checkpoint"),
                Session.nullableTime(row, "finished_at"));
    }
}
