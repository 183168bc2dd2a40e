package io.aligateway.journal;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.sql.Store;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Failures;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The durable record of what the feeds delivered. It is a local file, so that no outage elsewhere delays an ACK. */
public final class Journal implements AutoCloseable {

    private static final int RECENT_FRAMES = 1000;
    static final String DECODER = "decode:";

    private final Store store;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    private Journal(Store store) {
        this.store = store;
    }

    public static Journal open(Path file) {
        return new Journal(Store.open(file, "journal"));
    }

    /** The listener runs whenever this process has added events. */
    public void onEvents(Runnable listener) {
        listeners.add(listener);
    }

    /** Returns once the bytes are on the disk. */
    public void append(String feed, String peer, Frame frame) {
        Damage damage = frame.damage();
        store.write(sql -> sql.update(
                "INSERT INTO frame (id, feed, received_at, peer, byte_offset, raw, damage, cause) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                UUID.randomUUID().toString(),
                feed,
                Timestamps.now(),
                peer,
                frame.offset(),
                frame.bytes(),
                damage == null ? null : damage.code(),
                damage == null ? null : frame.cause()));
    }

    /** The oldest frames of the feed that have not been decoded. */
    public List<StoredFrame> undecoded(String feed, int limit) {
        return store.read(sql -> sql.list(
                "SELECT * FROM frame WHERE feed = ? AND seq > ? ORDER BY seq LIMIT ?",
                StoredFrame::of,
                feed,
                Cursors.of(sql, DECODER + feed),
                limit));
    }

    /** The feed's last frame from each peer, among its most recent frames. */
    public List<StoredFrame> lastFrames(String feed) {
        return store.read(sql -> sql.list(
                "SELECT * FROM frame WHERE seq IN (SELECT MAX(seq) FROM (SELECT seq, peer FROM frame WHERE feed = ? AND damage IS NULL ORDER BY seq DESC LIMIT ?) GROUP BY peer)",
                StoredFrame::of,
                feed,
                RECENT_FRAMES));
    }

    public Optional<StoredFrame> frame(long seq) {
        return store.read(sql -> sql.first("SELECT * FROM frame WHERE seq = ?", StoredFrame::of, seq));
    }

    /** Appends what the feed's frames up to {@code last} were decoded to. Both happen or neither, so no event is made twice. */
    public void publish(StoredFrame last, List<DecodedFrame> decoded) {
        announce(sql -> {
            Cursors.move(sql, DECODER + last.feed(), last.seq());
            for (DecodedFrame frame : decoded) {
                frame.publish(sql, false);
            }
            return decoded.size();
        });
    }

    public void add(Event event) {
        announce(event::insert);
    }

    /** Appends events that were copied from another store, and moves the named cursor on that store with them. */
    public void add(List<Event> events, String cursor, long place) {
        announce(sql -> {
            for (Event event : events) {
                event.insert(sql);
            }
            return Cursors.move(sql, cursor, place);
        });
    }

    /** The place of a cursor on another store, which is given {@code first} if it is new. */
    public long cursor(String name, long first) {
        return store.write(sql -> Cursors.start(sql, name, first));
    }

    /** A reader of these kinds. One that is new starts at the end, so that old calls do not pop up at a new destination. */
    public EventReader reader(String name, Set<String> kinds) {
        return new EventReader(store, name, kinds, cursor(name, store.read(Cursors::head)));
    }

    public ErrorChannel errors() {
        return new ErrorChannel(store, this);
    }

    public Audit audit() {
        return new Audit(store);
    }

    public JournalViews views() {
        return new JournalViews(store);
    }

    public JournalPruning pruning() {
        return new JournalPruning(store);
    }

    public void copyTo(Path file) {
        store.copyTo(file);
    }

    /** Why the journal cannot be written; null if it can. After a failure this tries a write, so that a quiet gateway recovers too. */
    public @Nullable String trouble() {
        try {
            if (store.lastWriteFailure() != null) {
                store.write(sql -> Cursors.move(sql, "probe", System.currentTimeMillis()));
            }
            return null;
        } catch (StoreException e) {
            return Failures.describe(e);
        }
    }

    /** Runs a transaction that adds events. It must start with a write: another process may be writing too. */
    <T> T announce(Store.Work<T> work) {
        T result = store.write(work);
        listeners.forEach(Runnable::run);
        return result;
    }

    @Override
    public void close() {
        store.close();
    }
}
