package io.aligateway.feed;

import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Signal;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Rejection;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;

/** The steps that turn a batch of stored frames into events and errors. */
final class Decoding {

    private static final String DECODED = "AliDecoded";

    private record Decoded(StoredFrame last, List<Event> events) {}

    private final Feed feed;
    private final Journal journal;
    private final Signal published;

    Decoding(Feed feed, Journal journal, Signal published) {
        this.feed = feed;
        this.journal = journal;
        this.published = published;
    }

    /** Leaves the errors in the body, and keeps the events for {@link #publish}. */
    void decode(Exchange exchange) {
        List<StoredFrame> frames = Batches.of(exchange, StoredFrame.class);
        List<Event> events = new ArrayList<>();
        List<ErrorEntry> errors = new ArrayList<>();
        for (StoredFrame frame : frames) {
            AliMessage message = decode(frame.frame());
            if (message instanceof Rejection rejection) {
                errors.add(ErrorEntry.of(frame, rejection));
            } else {
                events.add(Event.of(frame, message));
            }
        }
        exchange.setProperty(DECODED, new Decoded(frames.get(frames.size() - 1), events));
        exchange.getMessage().setBody(errors);
    }

    /** Trying again would fail again, so even a defect of ours must not let one frame hold up the calls behind it. */
    private AliMessage decode(Frame frame) {
        try {
            return feed.decode(frame);
        } catch (RuntimeException e) {
            return frame.reject(
                    "decoder-failed", "the decoder failed with " + e.getClass().getName() + "; please report this");
        }
    }

    void publish(Exchange exchange) {
        Decoded decoded = exchange.getProperty(DECODED, Decoded.class);
        journal.publish(decoded.last(), decoded.events());
        published.raise();
    }
}
