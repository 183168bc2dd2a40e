package io.aligateway.journal;

import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that the journal's readers get.
 *
 * @param seq its place in the journal; 0 before it is stored
 * @param source the name of the feed, carrier or sink that it is about
 * @param replayed whether it is sent again, to one reader, because an operator asked
 * @param json the whole event, as sinks get it
 */
public record Event(
        long seq,
        String id,
        String source,
        Instant receivedAt,
        String kind,
        @Nullable Long frameSeq,
        boolean replayed,
        String json) {

    /**
     * An event with this content, which starts with its {@code kind}.
     *
     * @param sourceKey the key under which the JSON has the source's name
     */
    public static Event of(
            String id,
            String sourceKey,
            String source,
            Instant receivedAt,
            @Nullable Long frameSeq,
            Map<String, Object> content) {
        Map<String, Object> tree = Trees.of(
                "kind", content.get("kind"), "id", id, sourceKey, source, "receivedAt", Timestamps.text(receivedAt));
        tree.putAll(content);
        return new Event(
                0, id, source, receivedAt, String.valueOf(content.get("kind")), frameSeq, false, Trees.write(tree));
    }

    static Event of(ResultSet row) throws SQLException {
        return new Event(
                row.getLong("seq"),
                row.getString("id"),
                row.getString("source"),
                Timestamps.parse(row.getString("received_at")),
                row.getString("kind"),
                Session.nullableLong(row, "frame_seq"),
                row.getString("only_for") != null,
                row.getString("json"));
    }

    int insert(Session sql) throws SQLException {
        return sql.update(
                "INSERT INTO event (id, source, received_at, kind, frame_seq, json) VALUES (?, ?, ?, ?, ?, ?)",
                id,
                source,
                receivedAt,
                kind,
                frameSeq,
                json);
    }

    /** Leaves the caller's data out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "Event[" + seq + ", " + kind + " from " + source + "]";
    }
}
