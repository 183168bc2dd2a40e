package io.aligateway.journal;

import io.aligateway.sql.Session;
import java.sql.SQLException;

/** The table of each reader's place. */
final class Cursors {

    private Cursors() {}

    /** Gives a cursor its first place, unless it has one, and returns its place. */
    static long start(Session sql, String name, long first) throws SQLException {
        sql.update("INSERT INTO cursor (name, seq) VALUES (?, ?) ON CONFLICT (name) DO NOTHING", name, first);
        return of(sql, name);
    }

    static long of(Session sql, String name) throws SQLException {
        return sql.first("SELECT seq FROM cursor WHERE name = ?", row -> row.getLong(1), name)
                .orElse(0L);
    }

    static int move(Session sql, String name, long seq) throws SQLException {
        return sql.update(
                "INSERT INTO cursor (name, seq) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET seq = excluded.seq",
                name,
                seq);
    }

    /** The place of the newest event. */
    static long head(Session sql) throws SQLException {
        return sql.first("SELECT COALESCE(MAX(seq), 0) FROM event", row -> row.getLong(1))
                .orElseThrow();
    }
}
