package io.aligateway.journal;

import io.aligateway.json.AliJson;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.sql.Pending;
import io.aligateway.sql.SqliteStore;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * One reader's way through the journal's events, for use from one thread. Its place is saved as it goes, but not after
 * every event of a backlog: after a crash it may get the last few again.
 */
public final class EventReader {

    private static final Duration SAVE_DELIVERED = Duration.ofMillis(50);
    private static final Duration SAVE_PASSED_OVER = Duration.ofSeconds(10);
    private static final int BATCH = 200;

    private record Outcome(String eventId, String outcome, Instant time, List<Finding> findings) {}

    private final SqliteStore store;
    private final String name;
    private final String wanted;
    private final Deque<Event> ahead = new ArrayDeque<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private volatile long position;
    private long saved;
    private long savedAt = System.nanoTime();

    EventReader(SqliteStore store, String name, Set<String> kinds, long position) {
        this.store = store;
        this.name = name;
        this.wanted = Trees.write(kinds);
        this.position = position;
        this.saved = position;
    }

    /** The oldest events that are not done. They are offered again until they are. */
    public List<Event> waiting() {
        if (ahead.isEmpty()) {
            long head = store.read(Cursors::head);
            ahead.addAll(store.read(sql -> sql.list(
                    "SELECT * FROM event WHERE seq > ? AND seq <= ? AND kind IN (SELECT value FROM json_each(?)) AND COALESCE(only_for, ?) = ? ORDER BY seq LIMIT ?",
                    Event::of,
                    position,
                    head,
                    wanted,
                    name,
                    name,
                    BATCH)));
            position = ahead.isEmpty() ? Math.max(head, position) : position;
            if (isUnsavedFor(SAVE_PASSED_OVER)) {
                save();
            }
        }
        return List.copyOf(ahead);
    }

    /** Records that the reader has finished with this event and all before it. */
    public void done(Event event) {
        ahead.removeIf(waiting -> waiting.seq() <= event.seq());
        position = event.seq();
        if (ahead.isEmpty() || isUnsavedFor(SAVE_DELIVERED)) {
            save();
        }
    }

    /** As {@link #done(Event)}, and for a call, keeps what became of it. */
    public void done(Event event, String outcome, List<Finding> findings) {
        if (event.kind().equals(Kind.ALI.key())) {
            outcomes.add(new Outcome(event.id(), outcome, Timestamps.now(), findings));
        }
        done(event);
    }

    /** The last event that it has finished with. Any thread may ask. */
    public long position() {
        return position;
    }

    /** The events that wait. Any thread may ask. */
    public Pending backlog() {
        return store.read(sql -> Pending.of(
                sql,
                "FROM event WHERE seq > ? AND kind IN (SELECT value FROM json_each(?)) AND COALESCE(only_for, ?) = ?",
                position,
                wanted,
                name,
                name));
    }

    public void save() {
        if (position == saved) {
            return;
        }
        store.writeLazily(sql -> {
            for (Outcome done : outcomes) {
                sql.update(
                        "INSERT OR REPLACE INTO delivery (event_id, reader, outcome, occurred_at, findings) VALUES (?, ?, ?, ?, ?)",
                        done.eventId(),
                        name,
                        done.outcome(),
                        done.time(),
                        done.findings().isEmpty() ? null : AliJson.write(done.findings()));
            }
            return Cursors.move(sql, name, position);
        });
        outcomes.clear();
        saved = position;
        savedAt = System.nanoTime();
    }

    private boolean isUnsavedFor(Duration time) {
        return System.nanoTime() - savedAt > time.toNanos();
    }
}
