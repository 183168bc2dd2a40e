package io.aligateway.database;

import io.aligateway.dynamic.DynamicData;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The table {@code dynamic_data}. */
public final class DynamicStore {

    private final Store store;

    DynamicStore(Store store) {
        this.store = store;
    }

    /**
     * Replaces all that was known about the pANI, so that nothing of its last caller is left. False, with nothing
     * changed, if what is there has a later time of determination: messages can overtake each other.
     */
    public boolean put(DynamicData data, Duration life) {
        Instant now = Timestamps.now();
        return store.write(sql -> {
            sql.takeTurn("dynamic_data");
            sql.update("DELETE FROM dynamic_data WHERE expires_at <= ?", now);
            return sql.update("""
                    INSERT INTO dynamic_data (pani, fixed_at, expires_at, json) VALUES (?, ?, ?, ?)
                    ON CONFLICT (pani) DO UPDATE SET fixed_at = excluded.fixed_at, expires_at = excluded.expires_at, json = excluded.json
                    WHERE COALESCE(excluded.fixed_at >= dynamic_data.fixed_at, TRUE)""", data.pani(), data.fixedAt(), now.plus(life), data.toJson()) > 0;
        });
    }

    /** Forgets the pANI's call; false if there was none. */
    public boolean remove(String pani) {
        return store.write(sql -> sql.update("DELETE FROM dynamic_data WHERE pani = ?", pani)) > 0;
    }

    public Optional<DynamicData> find(String pani) {
        return store.read(sql -> sql.first(
                "SELECT json FROM dynamic_data WHERE pani = ? AND expires_at > ?",
                row -> DynamicData.read(row.getString(1)),
                pani,
                Timestamps.now()));
    }
}
