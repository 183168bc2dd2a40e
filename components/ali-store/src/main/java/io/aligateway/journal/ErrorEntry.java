package io.aligateway.journal;

import io.aligateway.model.Rejection;
import java.time.Instant;

/**
 * Input that was refused, with all that is needed to see why.
 *
 * @param id the same each time the same input is refused, so that work done again leaves one entry
 * @param sourceType {@code feed} or {@code carrier}
 * @param origin the sender's address, or the archived file
 */
@SuppressWarnings("ArrayRecordComponent") // the bytes only pass through, to the store and back
public record ErrorEntry(
        String id,
        Instant occurredAt,
        String sourceType,
        String source,
        String origin,
        Rejection rejection,
        byte[] raw) {

    public static ErrorEntry of(StoredFrame frame, Rejection rejection) {
        return new ErrorEntry(
                frame.id(),
                frame.receivedAt(),
                "feed",
                frame.feed(),
                frame.peer(),
                rejection,
                frame.frame().bytes());
    }
}
