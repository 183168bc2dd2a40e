package io.aligateway.database;

import io.aligateway.journal.Event;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change that was applied to a number's record.
 *
 * @param json the record as the carrier sent it
 * @param correctedBy the admin who made it; null if it came in a file
 */
public record Change(
        long seq,
        Instant changedAt,
        String carrier,
        String fileId,
        String fileName,
        long fileRecord,
        String json,
        @Nullable String correctedBy) {

    /** The change as an event of kind {@code nena}. */
    public Event toEvent() {
        Map<String, Object> content = Trees.read(json);
        content.putAll(Trees.of("file", fileName, "fileRecord", fileRecord, "correctedBy", correctedBy));
        return Event.of(fileId + ":" + fileRecord, "carrier", carrier, changedAt, null, content);
    }

    @Override
    public String toString() {
        return "Change[" + seq + "]";
    }
}
