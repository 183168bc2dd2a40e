package io.aligateway.journal;

import io.aligateway.sql.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A feed's decoded frames on their way into the journal. They take one transaction, or several if frames arrive meanwhile and wait for their ACKs. */
final class Publication {
    /** A transaction takes so many whatever waits, or a flood would leave decoding nothing but commits. */
    private static final int LEAST = 8;

    private final StoredFrame last;
    private final Deque<DecodedFrame> decoded;
    private final List<ErrorEntry> rejected;

    Publication(StoredFrame last, List<DecodedFrame> decoded, List<ErrorEntry> rejected) {
        this.last = last;
        this.decoded = new ArrayDeque<>(decoded);
        this.rejected = rejected;
    }

    /** Publishes the next frames, moves the feed's cursor behind them, and says whether they were the last. */
    boolean goOn(Session sql, BooleanSupplier giveWay) throws SQLException {
        String cursor = Journal.DECODER + last.feed();
        CallTracker calls = new CallTracker(sql);
        long reached = Cursors.start(sql, cursor, 0);
        // The channel leaves alone those that an earlier transaction has added.
        ErrorChannel.add(sql, rejected);
        Instant before = Instant.MAX;
        for (int count = 0; !decoded.isEmpty() && (count < LEAST || !giveWay.getAsBoolean()); count++) {
            DecodedFrame next = decoded.remove();
            if (next.frame().receivedAt().isBefore(before)) {
                calls.releaseIfClockSteppedBack(next.frame(), reached);
            }
            next.publish(sql, false);
            reached = next.frame().seq();
            before = next.frame().receivedAt();
        }
        if (decoded.isEmpty() && reached != last.seq()) {
            calls.releaseIfClockSteppedBack(last, reached);
            reached = last.seq();
        }
        Cursors.move(sql, cursor, reached);
        return decoded.isEmpty();
    }
}
