package io.aligateway.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Input that could not be trusted, and why.
 *
 * @param code stable, for programs
 * @param message the place and the cause, for people. It never quotes the input, so it is safe to log
 * @param offset where the rejected bytes start in their stream, counted from 0
 * @param record the number of the record or line in its file, counted from 1, header included
 */
public record Rejection(
        String code, String message, long offset, @Nullable Long record) implements AliMessage {

    /** A rejection of one record of a file, with its place in front of the cause. */
    public static Rejection ofRecord(String code, long record, long offset, String cause) {
        return new Rejection(
                code, String.format(Locale.ROOT, "record %,d, byte %,d: %s", record, offset, cause), offset, record);
    }

    @Override
    public Kind kind() {
        return Kind.REJECTED;
    }
}
