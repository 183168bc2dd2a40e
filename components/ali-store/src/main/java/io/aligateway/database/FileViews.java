package io.aligateway.database;

import io.aligateway.sql.Pending;
import io.aligateway.sql.Store;
import io.aligateway.sql.Traffic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an operator asks about carriers' files. */
public final class FileViews {

    private final Store store;

    FileViews(Store store) {
        this.store = store;
    }

    /** Newest first, starting behind the file that has the id {@code after}. A null carrier means all. */
    public List<CarrierFile> newest(@Nullable String carrier, @Nullable String after, int limit) {
        return store.read(sql -> sql.list(
                "SELECT * FROM carrier_file WHERE corrected_by IS NULL AND carrier = COALESCE(?, carrier) AND (CAST(? AS TEXT) IS NULL OR seq < (SELECT seq FROM carrier_file WHERE id = ?)) ORDER BY seq DESC LIMIT ?",
                CarrierFiles::file,
                carrier,
                after,
                after,
                limit));
    }

    public Optional<CarrierFile> find(String id) {
        return store.read(sql ->
                sql.first("SELECT * FROM carrier_file WHERE id = ? AND corrected_by IS NULL", CarrierFiles::file, id));
    }

    /** The file that has taken a held one's place: the same bytes released, or else a later file of its name that was not held. */
    public Optional<CarrierFile> successorOf(CarrierFile held) {
        return store.read(sql -> sql.first(
                """
                SELECT * FROM carrier_file WHERE carrier = ? AND (sha256 = ? OR name = ?) AND status <> 'held' AND corrected_by IS NULL
                    AND seq > (SELECT seq FROM carrier_file WHERE id = ?)
                ORDER BY sha256 = ? DESC, seq LIMIT 1""", CarrierFiles::file, held.carrier(), held.sha256(), held.name(), held.id(), held.sha256()));
    }

    /** The carrier's files that have not been reported on. */
    public Pending waiting(String carrier) {
        return store.read(
                sql -> Pending.of(sql, "FROM carrier_file WHERE carrier = ? AND reported_at IS NULL", carrier));
    }

    public Traffic records(String carrier) {
        return Traffic.of(
                store,
                Duration.ofDays(1),
                "SELECT received_at AS moment, records AS amount FROM carrier_file WHERE corrected_by IS NULL AND carrier = ? AND received_at >= ?",
                carrier);
    }

    /** For each carrier: its files, their records, and the rejected ones by code. */
    public List<Map<String, Object>> quality(Instant since) {
        return store.read(sql -> {
            List<Map<String, Object>> carriers = sql.rows(
                    "SELECT carrier, COUNT(*) AS files, COUNT(*) FILTER (WHERE status = 'held') AS \"heldFiles\", CAST(SUM(records) AS BIGINT) AS records FROM carrier_file WHERE corrected_by IS NULL AND received_at >= ? GROUP BY 1 ORDER BY 1",
                    since);
            for (Map<String, Object> carrier : carriers) {
                carrier.put("rejections", sql.rows("""
                        SELECT rejection.code, COUNT(*) AS count FROM carrier_file JOIN carrier_file_rejection rejection ON file_id = id
                        WHERE carrier = ? AND received_at >= ? GROUP BY 1 ORDER BY count DESC""", carrier.get("carrier"), since));
            }
            return carriers;
        });
    }
}
