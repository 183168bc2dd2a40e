package io.aligateway.database;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Kind;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads {@code ali_record}. */
public final class Directory {

    private final Store store;

    Directory(Store store) {
        this.store = store;
    }

    public Optional<StoredRecord> find(String number) {
        return store.read(sql -> sql.first("SELECT * FROM ali_record WHERE number = ?", Directory::record, number));
    }

    /** The records that were unlocked long ago and never migrated, oldest first. */
    public void forEachStranded(Consumer<StoredRecord> action) {
        store.read(sql -> sql.forEach(
                "SELECT * FROM ali_record WHERE unlocked_at < ? ORDER BY unlocked_at",
                Directory::record,
                action,
                Instant.now().minus(StoredRecord.STRANDED_AFTER)));
    }

    /** A page of the stranded records after this number, in the order of their numbers. */
    public List<StoredRecord> stranded(String after, int limit) {
        return store.read(sql -> sql.list(
                "SELECT * FROM " + sql.engine().indexedBy("ali_record", "ali_record_unlocked")
                        + " WHERE unlocked_at < ? AND number > ? ORDER BY number LIMIT ?",
                Directory::record,
                Instant.now().minus(StoredRecord.STRANDED_AFTER),
                after,
                limit));
    }

    /** Every record, in the order of their numbers, as they were at one moment. */
    public void forEach(Consumer<StoredRecord> action) {
        store.stream(sql -> sql.forEach("SELECT * FROM ali_record ORDER BY number", Directory::record, action));
    }

    static StoredRecord record(ResultSet row) throws SQLException {
        AliRecord.Builder record = AliRecord.builder(Kind.NENA);
        Records.COLUMNS.read(row, record);
        Meaning.derive(record, false);
        return new StoredRecord(
                record.build(), Session.time(row, "updated_at"), Session.nullableTime(row, "unlocked_at"));
    }
}
