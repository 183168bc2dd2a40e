package io.aligateway.database;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * One data record of a file, on its way to the database.
 *
 * @param record its number in the file, header included
 * @param message the record, or a rejection if it could not be read
 * @param refusal set if it is already known that the record must not be applied
 * @param json the message as the history keeps it, made beforehand so that the transaction is short
 */
@SuppressWarnings("ArrayRecordComponent") // the bytes only pass through, to the error channel
public record Submission(
        long record,
        long offset,
        byte[] raw,
        AliMessage message,
        @Nullable Refusal refusal,
        String json) {

    public Submission(long record, long offset, byte[] raw, AliMessage message, @Nullable Refusal refusal) {
        this(record, offset, raw, message, refusal, AliJson.write(message));
    }

    RejectedRecord refused(AliRecord content, Refusal why) {
        return new RejectedRecord(
                Rejection.ofRecord(why.code(), record, offset, why.cause()),
                content.get(Field.FUNCTION),
                content.number(),
                why.returnCode());
    }
}
