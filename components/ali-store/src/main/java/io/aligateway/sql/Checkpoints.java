package io.aligateway.sql;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import org.slf4j.LoggerFactory;

/** Copies SQLite's log into its file on a thread of its own. Left to SQLite, some unlucky commit would do it, and an ACK would wait. */
final class Checkpoints implements AutoCloseable {

    /** Rare among single calls, since each checkpoint costs syncs; frequent in a load, so that none holds up the disk for long. */
    private static final long ROWS_BETWEEN = 2500;

    /** About 64 MB. The log starts anew only once all of it is copied, so from this size on writers wait for the rest. */
    private static final long MAX_PAGES = 16_000;

    private final Store store;
    private final Lock writers;
    private final AtomicBoolean due = new AtomicBoolean();
    private final ExecutorService thread = Background.thread("sqlite-checkpoints");
    private long rowsAtLast;

    Checkpoints(Store store, Lock writers) {
        this.writers = writers;
        this.store = store;
    }

    /** Told by the writer, after each commit, how many rows its connection has changed in all. */
    void committed(long rows) {
        if (Math.abs(rows - rowsAtLast) >= ROWS_BETWEEN && !due.getAndSet(true)) {
            rowsAtLast = rows;
            thread.execute(this::run);
        }
    }

    private void run() {
        due.set(false);
        try {
            if (copy() > MAX_PAGES) {
                writers.lock();
                try {
                    copy();
                } finally {
                    writers.unlock();
                }
            }
        } catch (StoreException e) {
            LoggerFactory.getLogger(Checkpoints.class).debug("the log keeps its pages until the next checkpoint", e);
        }
    }

    /** Returns the number of pages in the log. */
    private long copy() {
        return store.read(sql -> sql.first("PRAGMA wal_checkpoint(PASSIVE)", row -> row.getLong(2)))
                .orElseThrow();
    }

    /** Waits for one that is running, so that its connection is not closed under it. */
    @Override
    public void close() {
        thread.shutdownNow();
        try {
            thread.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
