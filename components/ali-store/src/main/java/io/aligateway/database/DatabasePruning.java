package io.aligateway.database;

import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.util.List;

/** Removes old calls, bids and files' details. Records and their history stay. */
public final class DatabasePruning {

    private final Store store;

    DatabasePruning(Store store) {
        this.store = store;
    }

    public long callsBefore(Instant cutoff) {
        return store.removeRows("ali_message", "id", "received_at < ?", cutoff);
    }

    public long bidsBefore(Instant cutoff) {
        return store.removeRows("ali_bid", "id", "received_at < ?", cutoff);
    }

    /** The files whose return files were delivered before then. Two drops can share one archived copy, and then both must be that old. */
    public List<CarrierFile> filesDoneBefore(Instant cutoff) {
        return store.read(sql -> sql.list(
                "SELECT * FROM carrier_file WHERE removed_at IS NULL AND archive NOT IN (SELECT archive FROM carrier_file WHERE returned_at IS NULL OR returned_at >= ?)",
                CarrierFiles::file,
                cutoff));
    }

    /** The file's own row stays: the history names it, and a repeat of it is still known. So do its refused deletes, which bar a replay. */
    public void removeDetails(CarrierFile file) {
        store.removeRows(
                "carrier_file_rejection",
                "file_id, record",
                "file_id = ? AND COALESCE(function_code, '') <> 'D'",
                file.id());
        store.write(
                sql -> sql.update("UPDATE carrier_file SET removed_at = ? WHERE id = ?", Timestamps.now(), file.id()));
    }
}
