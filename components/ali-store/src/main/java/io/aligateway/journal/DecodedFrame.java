package io.aligateway.journal;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.sql.Session;
import io.aligateway.tree.Trees;
import java.sql.SQLException;
import java.util.Map;

/** A stored frame with its message, which is no rejection. */
public record DecodedFrame(StoredFrame frame, AliMessage message) {

    /** Makes it an event. A screen is given its place in a call, and an erase ends what its position held. */
    void publish(Session sql, boolean replayed) throws SQLException {
        Map<String, Object> content = Trees.read(AliJson.write(message));
        if (message instanceof AliRecord screen) {
            Map<String, Object> told = RelayedPlace.of(frame);
            content.putAll(told.isEmpty() ? new CallTracker(sql).place(frame, screen) : told);
        } else if (message instanceof Erase erase) {
            new CallTracker(sql).release(frame.source(), erase.position());
        }
        content.putAll(Trees.of("replayed", replayed ? true : null));
        Event.of(frame.id(), "feed", frame.source(), frame.receivedAt(), frame.seq(), content)
                .insert(sql);
    }
}
