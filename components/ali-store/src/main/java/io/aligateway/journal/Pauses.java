package io.aligateway.journal;

import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import java.time.Instant;
import java.util.Optional;

/** The parts that an admin has paused. */
public final class Pauses {
    /** Who paused a part, and when. */
    public record Pause(String who, Instant since) {}

    private final Store store;

    Pauses(Store store) {
        this.store = store;
    }

    public Optional<Pause> find(String role, String name) {
        return store.read(sql -> sql.first(
                "SELECT who, since FROM pause WHERE role = ? AND name = ?",
                row -> new Pause(row.getString("who"), Session.time(row, "since")),
                role,
                name));
    }

    public void put(String role, String name, Pause pause) {
        store.write(sql -> sql.update(
                "INSERT OR REPLACE INTO pause (role, name, who, since) VALUES (?, ?, ?, ?)",
                role,
                name,
                pause.who(),
                pause.since()));
    }

    public void remove(String role, String name) {
        store.write(sql -> sql.update("DELETE FROM pause WHERE role = ? AND name = ?", role, name));
    }
}
