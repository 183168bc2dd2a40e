package io.aligateway.database;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A number's row in {@code ali_record}.
 *
 * @param unlockedAt null while it is locked
 */
public record StoredRecord(
        AliRecord record, Instant updatedAt, @Nullable Instant unlockedAt) {

    /** An unlocked record that nobody has migrated for this long is stranded. */
    static final Duration STRANDED_AFTER = Duration.ofDays(7);

    public Map<String, Object> toTree() {
        Map<String, Object> tree = Trees.read(AliJson.write(record));
        tree.put("updatedAt", Timestamps.text(updatedAt));
        if (unlockedAt != null) {
            tree.putAll(Trees.of(
                    "unlockedAt",
                    Timestamps.text(unlockedAt),
                    "stranded",
                    unlockedAt.plus(STRANDED_AFTER).isBefore(Instant.now()) ? true : null));
        }
        return tree;
    }
}
