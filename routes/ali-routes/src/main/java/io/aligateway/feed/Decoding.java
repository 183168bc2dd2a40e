package io.aligateway.feed;

import io.aligateway.backlog.Batches;
import io.aligateway.journal.DecodedFrame;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Rejection;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;

/** The steps that turn a batch of stored frames into events and errors. */
final class Decoding {

    private static final String DECODED = "AliDecoded";

    private record Decoded(StoredFrame last, List<DecodedFrame> frames) {}

    private final Feed feed;
    private final Journal journal;

    Decoding(Feed feed, Journal journal) {
        this.feed = feed;
        this.journal = journal;
    }

    /** Leaves the errors in the body, and keeps the messages for {@link #publish}. */
    void decode(Exchange exchange) {
        List<StoredFrame> frames = Batches.of(exchange, StoredFrame.class);
        List<DecodedFrame> decoded = new ArrayList<>();
        List<ErrorEntry> errors = new ArrayList<>();
        for (StoredFrame frame : frames) {
            AliMessage message = feed.decode(frame);
            if (message instanceof Rejection rejection) {
                errors.add(ErrorEntry.ofFrame(frame, rejection));
            } else {
                decoded.add(new DecodedFrame(frame, message));
            }
        }
        exchange.setProperty(DECODED, new Decoded(frames.get(frames.size() - 1), decoded));
        exchange.getMessage().setBody(errors);
    }

    void publish(Exchange exchange) {
        Decoded decoded = exchange.getProperty(DECODED, Decoded.class);
        journal.publish(decoded.last(), decoded.frames());
    }
}
