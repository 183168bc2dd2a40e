package io.aligateway.journal;

import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;

/**
 * A frame in the journal.
 *
 * @param id unique across gateways; whatever is made of the frame keeps it
 */
public record StoredFrame(long seq, String id, String feed, Instant receivedAt, String peer, Frame frame) {

    static StoredFrame of(ResultSet row) throws SQLException {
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
}
