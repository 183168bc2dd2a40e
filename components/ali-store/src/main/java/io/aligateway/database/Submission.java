package io.aligateway.database;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Rejection;
import org.jspecify.annotations.Nullable;

/** One data record of a file, on its way to the database. Its rows are made beforehand, so that the transaction is short. */
public final class Submission {

    /** What is needed to apply a record. The first cells of {@code row} are left for {@link Records} to fill. */
    @SuppressWarnings("ArrayRecordComponent") // it is never compared
    record Order(
            String number,
            String function,
            @Nullable String companyId,
            @Nullable Object[] row,
            String json) {}

    private final long record;
    private final long offset;
    private final byte[] raw;
    private final AliMessage message;
    private final @Nullable Refusal refusal;
    private final @Nullable Order order;

    /**
     * A record, or a rejection if it could not be read.
     *
     * @param record its number in the file, header included
     * @param refusal set if it is already known that the record must not be applied
     */
    public Submission(long record, long offset, byte[] raw, AliMessage message, @Nullable Refusal refusal) {
        this.record = record;
        this.offset = offset;
        this.raw = raw;
        this.message = message;
        this.refusal = refusal;
        this.order = refusal == null && message instanceof AliRecord content
                ? new Order(
                        requireNonNull(content.number()),
                        requireNonNullElse(content.get(Field.FUNCTION), ""),
                        content.get(Field.COMPANY_ID),
                        Records.COLUMNS.values(content, null, null, record),
                        AliJson.write(content))
                : null;
    }

    /** Whether nothing is known against it, before the table of records is asked. */
    public boolean isSound() {
        return order != null;
    }

    public byte[] raw() {
        return raw;
    }

    long record() {
        return record;
    }

    public AliMessage message() {
        return message;
    }

    /** Null if it could not be read, or is refused already. */
    @Nullable
    Order order() {
        return order;
    }

    /** For a record that could be read, and has no {@link #order()}. */
    Refusal refusal() {
        return requireNonNull(refusal);
    }

    /** Why it has no {@link #order()}. */
    RejectedRecord rejected() {
        return message instanceof Rejection unread ? new RejectedRecord(unread, null, null, null) : refused(refusal());
    }

    RejectedRecord refused(Refusal why) {
        AliRecord content = (AliRecord) message;
        return new RejectedRecord(
                Rejection.ofRecord(why.code(), record, offset, why.cause()),
                content.get(Field.FUNCTION),
                content.number(),
                why.returnCode());
    }
}
