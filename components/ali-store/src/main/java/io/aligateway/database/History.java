package io.aligateway.database;

import io.aligateway.sql.Engine;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** The table {@code ali_record_history}. */
public final class History {

    private static final String SELECT =
            "SELECT h.*, f.carrier, f.name, f.corrected_by FROM ali_record_history h JOIN carrier_file f ON f.id = h.file_id WHERE ";

    private static final String BLOCKS = """
            WITH RECURSIVE blocks (block) AS (SELECT MAX(seq) >> 15 FROM ali_record_history UNION ALL SELECT block - 1 FROM blocks WHERE block > 0)
            SELECT block FROM blocks""";

    private final Store store;

    History(Store store) {
        this.store = store;
    }

    /** The place of the newest change before a recent time; 0 if there is none. */
    public long placeAt(Instant time) {
        return store.read(sql -> sql.first(
                        "SELECT seq FROM ali_record_history WHERE changed_at < ? ORDER BY seq DESC LIMIT 1",
                        row -> row.getLong(1),
                        time))
                .orElse(0L);
    }

    /** The place of the newest change; 0 if there is none. */
    public long end() {
        return store.read(
                        sql -> sql.first("SELECT COALESCE(MAX(seq), 0) FROM ali_record_history", row -> row.getLong(1)))
                .orElseThrow();
    }

    /** A page of the changes after this place, in the order in which they were applied. */
    public List<Change> after(long seq, int limit) {
        return store.read(sql -> sql.list(SELECT + "h.seq > ? ORDER BY h.seq LIMIT ?", History::change, seq, limit));
    }

    /** Every change of a number, oldest first. The {@code + 0} keeps SQLite from reading the whole table in order to spare a sort. */
    public List<Change> of(String number) {
        return store.read(
                sql -> sql.list(SELECT + isOfNumber(sql.engine()) + " ORDER BY h.seq + 0", History::change, number));
    }

    /** The test that the history's row {@code h} is of the number in a parameter. SQLite's index has the numbers in blocks of changes. */
    static String isOfNumber(Engine engine) {
        return (engine == Engine.SQLITE ? "h.seq >> 15 IN (" + BLOCKS + ") AND " : "") + "h.number = ?";
    }

    private static Change change(ResultSet row) throws SQLException {
        return new Change(
                row.getLong("seq"),
                Session.time(row, "changed_at"),
                row.getString("carrier"),
                row.getString("file_id"),
                row.getString("name"),
                row.getLong("file_record"),
                row.getString("json"),
                row.getString("corrected_by"));
    }
}
