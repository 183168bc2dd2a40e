package io.aligateway.database;

import io.aligateway.model.Rejection;
import io.aligateway.tree.Trees;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record that was not applied.
 *
 * @param rejection with the record's number in its file, and its offset
 * @param returnCode null where carriers have no code for the cause
 */
public record RejectedRecord(
        Rejection rejection,
        @Nullable String function,
        @Nullable String number,
        @Nullable Long returnCode) {

    public Map<String, Object> toTree() {
        return Trees.of(
                "record",
                rejection.record(),
                "offset",
                rejection.offset(),
                "function",
                function,
                "number",
                number,
                "code",
                rejection.code(),
                "returnCode",
                returnCode,
                "message",
                rejection.message());
    }
}
