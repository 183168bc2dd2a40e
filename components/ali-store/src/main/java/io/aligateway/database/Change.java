package io.aligateway.database;

import io.aligateway.journal.Event;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.Map;

/**
 * A change that was applied to a number's record.
 *
 * @param json the record as the carrier sent it
 */
public record Change(
        long seq, Instant changedAt, String carrier, String fileId, String fileName, long fileRecord, String json) {

    /** The change as an event of kind {@code nena}. */
    public Event toEvent() {
        Map<String, Object> content = Trees.read(json);
        content.putAll(Trees.of("file", fileName, "fileRecord", fileRecord));
        return Event.of(fileId + ":" + fileRecord, "carrier", carrier, changedAt, null, content);
    }

    @Override
    public String toString() {
        return "Change[" + seq + "]";
    }
}
