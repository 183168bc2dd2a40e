package io.aligateway.journal;

import io.aligateway.sql.Store;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Removes old rows from the journal, but nothing that a reader still waits for or that an open error needs. */
public final class JournalPruning {

    private final Store store;

    JournalPruning(Store store) {
        this.store = store;
    }

    /** Returns the number of rows removed. */
    public long before(Instant cutoff, List<String> readers) {
        long slowest = Long.MAX_VALUE;
        for (String reader : readers) {
            slowest = Math.min(slowest, store.read(sql -> Cursors.of(sql, reader)));
        }
        // An event goes before the frame and the error that it tells of, since delivering it may need them.
        return store.removeRows("event", "seq", """
                        received_at < ? AND seq <= ?
                        AND NOT EXISTS (SELECT 1 FROM error WHERE journal_seq = event.seq AND resolution IS NULL AND source_type = 'sink')
                        AND NOT EXISTS (SELECT 1 FROM resend WHERE event.received_at BETWEEN at_time AND until
                            AND reader IN (SELECT value FROM json_each(?)))""", cutoff, slowest, readers)
                + store.removeRows("frame", "seq", """
                        received_at < ? AND seq <= (SELECT seq FROM cursor WHERE name = ? || feed)
                        AND NOT EXISTS (SELECT 1 FROM event WHERE event.id = frame.id)
                        AND NOT EXISTS (SELECT 1 FROM error WHERE error.id = frame.id AND resolution IS NULL)""", cutoff, Journal.DECODER)
                + store.removeRows(
                        "error",
                        "seq",
                        "resolved_at < ? AND NOT EXISTS (SELECT 1 FROM event WHERE event.id = ? || error.id)",
                        cutoff,
                        ErrorChannel.EVENT_ID)
                + store.removeRows("delivery", "event_id, reader", "occurred_at < ?", cutoff)
                + store.removeRows("call_summary", "first_seq", "last_at < ?", cutoff)
                + store.removeRows("call_screen", "seq", "received_at < ?", cutoff);
    }

    public long auditBefore(Instant cutoff) {
        return store.removeRows("audit", "seq", "occurred_at < ?", cutoff);
    }

    /** The archived files that open errors point to. */
    public Set<String> filesInQuestion() {
        return Set.copyOf(store.read(sql -> sql.list(
                "SELECT DISTINCT origin FROM error WHERE resolution IS NULL AND source_type = 'carrier'",
                row -> row.getString(1))));
    }
}
