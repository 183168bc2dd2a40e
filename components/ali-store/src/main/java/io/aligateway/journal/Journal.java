package io.aligateway.journal;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** The durable record of what the feeds delivered. It is a local file, so that no outage elsewhere delays an ACK. */
public final class Journal implements AutoCloseable {

    private static final int RECENT_FRAMES = 1000;
    private static final String DECODER = "decode:";
    private static final String AFTER_CURSOR =
            "seq > COALESCE((SELECT seq FROM cursor WHERE name = ?), 0) ORDER BY seq LIMIT ?";

    private final Store store;

    private Journal(Store store) {
        this.store = store;
    }

    public static Journal open(Path file) {
        return new Journal(Store.open(file, "journal"));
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
                "SELECT * FROM frame WHERE feed = ? AND " + AFTER_CURSOR, Journal::frame, feed, DECODER + feed, limit));
    }

    /** Appends what the feed's frames up to {@code last} were decoded to. Both happen or neither, so no event is made twice. */
    public void publish(StoredFrame last, List<Event> events) {
        store.write(sql -> {
            for (Event event : events) {
                insert(sql, event);
            }
            return moveCursor(sql, DECODER + last.feed(), last.seq());
        });
    }

    /** The feed's last frame from each peer, among its most recent frames. */
    public List<StoredFrame> lastFrames(String feed) {
        return store.read(sql -> sql.list(
                "SELECT * FROM frame WHERE seq IN (SELECT MAX(seq) FROM (SELECT seq, peer FROM frame WHERE feed = ? AND damage IS NULL ORDER BY seq DESC LIMIT ?) GROUP BY peer)",
                Journal::frame,
                feed,
                RECENT_FRAMES));
    }

    public void add(Event event) {
        store.write(sql -> insert(sql, event));
    }

    /** The oldest events that the named reader has not finished with. */
    public List<Event> unread(String reader, int limit) {
        return store.read(sql -> sql.list("SELECT * FROM event WHERE " + AFTER_CURSOR, Journal::event, reader, limit));
    }

    /** Records that the reader has finished with this event and all before it. */
    public void advance(String reader, Event event) {
        store.write(sql -> moveCursor(sql, reader, event.seq()));
    }

    public ErrorChannel errors() {
        return new ErrorChannel(store);
    }

    @Override
    public void close() {
        store.close();
    }

    static int insert(Session sql, Event event) throws SQLException {
        return sql.update(
                "INSERT INTO event (id, source, received_at, kind, frame_seq, json) VALUES (?, ?, ?, ?, ?, ?)",
                event.id(),
                event.source(),
                event.receivedAt(),
                event.kind(),
                event.frameSeq(),
                event.json());
    }

    private static int moveCursor(Session sql, String name, long seq) throws SQLException {
        return sql.update(
                "INSERT INTO cursor (name, seq) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET seq = excluded.seq",
                name,
                seq);
    }

    private static StoredFrame frame(ResultSet row) throws SQLException {
        String damage = row.getString("damage");
        byte[] raw = row.getBytes("raw");
        long offset = row.getLong("byte_offset");
        Frame frame = damage == null
                ? Frame.sound(raw, offset)
                : Frame.damaged(raw, offset, Damage.withCode(damage).orElseThrow(), row.getString("cause"));
        return new StoredFrame(
                row.getLong("seq"),
                row.getString("id"),
                row.getString("feed"),
                Instant.parse(row.getString("received_at")),
                row.getString("peer"),
                frame);
    }

    private static Event event(ResultSet row) throws SQLException {
        return new Event(
                row.getLong("seq"),
                row.getString("id"),
                row.getString("source"),
                Instant.parse(row.getString("received_at")),
                row.getString("kind"),
                Session.nullableLong(row, "frame_seq"),
                row.getString("json"));
    }
}
