package io.aligateway.camel;

import io.aligateway.model.AliMessage;

/**
 * One record of a file, as the {@code nena} data format gives it in a batch.
 *
 * @param number counted from 1, header included
 * @param offset where it starts in the file, counted from 0
 * @param bytes as they came; none for a rejection of the file as a whole
 */
@SuppressWarnings("ArrayRecordComponent") // the bytes only pass through
public record FileRecord(long number, long offset, byte[] bytes, AliMessage message) {
    /** Leaves the content out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "FileRecord[" + number + ", " + message.kind().key() + "]";
    }
}
