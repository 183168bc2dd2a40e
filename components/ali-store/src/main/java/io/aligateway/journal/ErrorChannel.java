package io.aligateway.journal;

import io.aligateway.model.Rejection;
import io.aligateway.sql.Store;
import java.util.ArrayList;
import java.util.List;

/** Keeps whatever was refused. */
public final class ErrorChannel {

    private final Store store;

    ErrorChannel(Store store) {
        this.store = store;
    }

    /** Stores the entries that are not there yet, and returns those. */
    public List<ErrorEntry> add(List<ErrorEntry> entries) {
        return store.write(sql -> {
            List<ErrorEntry> added = new ArrayList<>();
            for (ErrorEntry entry : entries) {
                Rejection rejection = entry.rejection();
                int rows = sql.update(
                        """
                        INSERT INTO error (id, occurred_at, source_type, source, origin, code, message, byte_offset, record, raw)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING""",
                        entry.id(),
                        entry.occurredAt(),
                        entry.sourceType(),
                        entry.source(),
                        entry.origin(),
                        rejection.code(),
                        rejection.message(),
                        rejection.offset(),
                        rejection.record(),
                        entry.raw());
                if (rows > 0) {
                    added.add(entry);
                }
            }
            return added;
        });
    }
}
