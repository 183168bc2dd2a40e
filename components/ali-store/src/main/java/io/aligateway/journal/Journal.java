package io.aligateway.journal;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.sql.GroupCommit;
import io.aligateway.sql.SqliteStore;
import io.aligateway.sql.Store;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Failures;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The durable record of what the feeds delivered. It is a local file, so that no outage elsewhere delays an ACK. */
public final class Journal implements AutoCloseable {

    /** That of its last migration. */
    public static final int VERSION = 4;

    private static final int RECENT_FRAMES = 1000;
    private static final int LONGEST_SIGNAL = 8;
    static final String DECODER = "decode:";

    private final SqliteStore store;
    private final GroupCommit groups;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    private Journal(SqliteStore store) {
        this.store = store;
        this.groups = new GroupCommit(store);
    }

    public static Journal open(Path file) {
        return new Journal(SqliteStore.open(file, "journal", VERSION));
    }

    /** The listener runs whenever this process has added events. */
    public void onEvents(Runnable listener) {
        listeners.add(listener);
    }

    /** Returns once the bytes are on the disk. */
    public void append(String feed, String peer, Frame frame) {
        groups.write(insertion(Ids.next(), feed, Timestamps.now(), peer, frame, null, null));
    }

    /** As {@link #append(String, String, Frame)}, without waiting. The result completes once the bytes are on the disk, or with the failure. */
    public CompletableFuture<Optional<RuntimeException>> submit(String feed, String peer, Frame frame) {
        return groups.submit(insertion(Ids.next(), feed, Timestamps.now(), peer, frame, null, null));
    }

    /** As the other {@code append}, for a frame that another gateway relays. One that is there already is left alone. */
    public void append(String feed, String peer, Frame frame, Origin origin) {
        groups.write(insertion(origin.id(), feed, origin.receivedAt(), peer, frame, origin.feed(), null));
    }

    /**
     * As the other {@code append}, for a message that was posted. Returns the frame that has the id, which is an earlier one if the id is repeated.
     *
     * @param position the answering position that it was posted with, if any
     */
    public StoredFrame appendOnce(String id, String feed, String peer, Frame frame, @Nullable String position) {
        groups.write(insertion(id, feed, Timestamps.now(), peer, frame, feed, position));
        return posted(id).orElseThrow();
    }

    /** The frame that was posted or relayed under this id. */
    public Optional<StoredFrame> posted(String id) {
        return store.read(
                sql -> sql.first("SELECT * FROM frame WHERE id = ? AND origin IS NOT NULL", StoredFrame::of, id));
    }

    private static Store.Work<Integer> insertion(
            String id,
            String feed,
            Instant receivedAt,
            String peer,
            Frame frame,
            @Nullable String origin,
            @Nullable String position) {
        Damage damage = frame.damage();
        return sql -> sql.update(
                "INSERT INTO frame (id, feed, origin, received_at, peer, byte_offset, raw, damage, cause, position) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                id,
                feed,
                origin,
                receivedAt,
                peer,
                frame.offset(),
                frame.bytes(),
                damage == null ? null : damage.code(),
                damage == null ? null : frame.cause(),
                position);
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

    /** The feed's newest frames that have been decoded and are too long for a heartbeat or an erase, oldest first. Noise is left out. */
    public List<StoredFrame> lastScreens(String feed, int limit) {
        return store.read(sql -> sql.list(
                """
                SELECT * FROM frame WHERE seq IN (
                  SELECT seq FROM (SELECT seq, length(raw) AS size, damage FROM frame WHERE feed = ? AND seq <= ? ORDER BY seq DESC LIMIT ?)
                  WHERE size > ? AND damage IS NOT 'noise' ORDER BY seq DESC LIMIT ?)
                ORDER BY seq""", StoredFrame::of, feed, Cursors.of(sql, DECODER + feed), RECENT_FRAMES, LONGEST_SIGNAL, limit));
    }

    /** The feed's newest frames that are too long for a heartbeat or an erase, with noise, oldest first. */
    public List<StoredFrame> recentFrames(String feed, int limit) {
        return store.read(sql -> sql.list("""
                SELECT * FROM frame WHERE seq IN (
                    SELECT seq FROM (SELECT seq, length(raw) AS size FROM frame WHERE feed = ? ORDER BY seq DESC LIMIT ?)
                    WHERE size > ? ORDER BY seq DESC LIMIT ?)
                ORDER BY seq""", StoredFrame::of, feed, RECENT_FRAMES, LONGEST_SIGNAL, limit));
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

    /**
     * Appends what the feed's frames up to {@code last} were decoded to, and moves its cursor. All happens or nothing, so no event is made twice.
     * The disk is not waited for: after a power cut the frames are decoded again, to the same ids.
     */
    public void publish(StoredFrame last, List<DecodedFrame> decoded, List<ErrorEntry> rejected) {
        store.writeLazily(sql -> {
            long before = Cursors.start(sql, DECODER + last.feed(), 0);
            Cursors.move(sql, DECODER + last.feed(), last.seq());
            new CallTracker(sql).releaseIfClockSteppedBack(last, before);
            ErrorChannel.add(sql, rejected);
            for (DecodedFrame frame : decoded) {
                frame.publish(sql, false);
            }
            return decoded.size();
        });
        listeners.forEach(Runnable::run);
    }

    public void add(Event event) {
        groups.write(event::insert);
        listeners.forEach(Runnable::run);
    }

    /** As {@link #add(Event)}, without waiting for the disk. The event survives a kill at once, and a power cut only after a later sync. */
    public void addLazily(Event event) {
        store.writeLazily(event::insert);
        listeners.forEach(Runnable::run);
    }

    /** Appends events that were copied from another store, and moves the named cursor on that store with them. */
    public void add(List<Event> events, String cursor, long place) {
        store.writeLazily(sql -> {
            for (Event event : events) {
                event.insert(sql);
            }
            return Cursors.move(sql, cursor, place);
        });
        listeners.forEach(Runnable::run);
    }

    /** The place of a cursor on another store, which is given {@code first} if it is new. */
    public long cursor(String name, long first) {
        return store.write(sql -> Cursors.start(sql, name, first));
    }

    /** Puts a cursor on another store at this place. */
    public void moveCursor(String name, long place) {
        store.write(sql -> Cursors.move(sql, name, place));
    }

    /** A reader of these kinds. One that is new starts at the end, so that old calls do not pop up at a new destination. */
    public EventReader reader(String name, Set<String> kinds) {
        return new EventReader(store, name, kinds, cursor(name, store.read(Cursors::head)));
    }

    public ErrorChannel errors() {
        return new ErrorChannel(store, this);
    }

    public Pauses pauses() {
        return new Pauses(store);
    }

    public Resends resends() {
        return new Resends(store);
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

    /** Why the last write failed; null if it did not. */
    public @Nullable String lastFailure() {
        StoreException failure = store.lastWriteFailure();
        return failure == null ? null : Failures.describe(failure);
    }

    /** Says so if its file has been deleted or replaced. It goes on working, so that live calls still reach their sinks. */
    public @Nullable String disappearance() {
        return store.disappearance();
    }

    /** After a failure, tries a write, and says whether the journal can be written. */
    public boolean probe() {
        try {
            if (store.lastWriteFailure() != null) {
                store.write(sql -> Cursors.move(sql, "probe", System.currentTimeMillis()));
            }
            return true;
        } catch (StoreException stillFailing) {
            return false;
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
