package io.aligateway.journal;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.sql.Session;
import io.aligateway.tree.Trees;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stored frame with its message, which is no rejection. What needs no journal is worked out at once, so that writing it is brief. */
public final class DecodedFrame {

    private final StoredFrame frame;
    private final AliMessage message;
    private final Map<String, Object> content;

    /** Null unless it is a screen whose place in a call has yet to be found. */
    private final @Nullable CallScreen unplaced;

    public DecodedFrame(StoredFrame frame, AliMessage message) {
        this(frame, message, Map.of());
    }

    /** {@code relayed} has the keys that the gateway which relayed the message had added to it. */
    public DecodedFrame(StoredFrame frame, AliMessage message, Map<String, Object> relayed) {
        this.frame = frame;
        this.message = message;
        this.content = Trees.read(AliJson.write(message));
        Map<String, Object> told = message instanceof AliRecord ? RelayedPlace.of(relayed) : Map.of();
        this.content.putAll(told);
        this.unplaced = message instanceof AliRecord screen && told.isEmpty() ? CallScreen.first(frame, screen) : null;
    }

    /** Makes it an event. A screen is given its place in a call, and an erase ends what its position held. */
    void publish(Session sql, boolean replayed) throws SQLException {
        Map<String, Object> event = new LinkedHashMap<>(content);
        if (unplaced != null) {
            event.putAll(new CallTracker(sql).place(frame.source(), unplaced));
        } else if (message instanceof Erase erase) {
            new CallTracker(sql).release(frame.source(), erase.position());
        }
        event.putAll(Trees.of("replayed", replayed ? true : null));
        Event.of(frame.id(), "feed", frame.source(), frame.receivedAt(), frame.seq(), event)
                .insert(sql);
    }
}
