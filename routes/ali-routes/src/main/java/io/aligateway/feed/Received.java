package io.aligateway.feed;

import io.aligateway.journal.DecodedFrame;
import io.aligateway.journal.StoredFrame;
import io.aligateway.json.Delivery;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.ng911.location.PidfLoDecoder;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.text.Failures;
import java.util.Map;
import java.util.Set;

/**
 * A stored frame on its way to the {@code ali} data format.
 *
 * @param content its {@link Frame}; or its message, if it came as JSON or PIDF-LO
 * @param relayed the keys that the relaying gateway had added to that message
 */
public record Received(StoredFrame stored, Object content, Map<String, Object> relayed) {
    /** The code of a rejection of a message that was relayed as JSON. */
    public static final String BAD_JSON = "bad-json";

    private static final Set<Kind> OF_CALLS = Set.of(Kind.ALI, Kind.HEARTBEAT, Kind.ERASE, Kind.NOT_FOUND);

    /** Whether the frame holds XML, on its own or between STX and ETX. */
    public static boolean isXml(Frame frame) {
        return frame.damage() == null && Xml.recognises(frame.content());
    }

    static Received of(StoredFrame stored, PidfLoDecoder documents) {
        if (isXml(stored.frame())) {
            return ofDocument(stored, documents);
        }
        String json = stored.json();
        if (json == null) {
            return new Received(stored, stored.frame(), Map.of());
        }
        try {
            Delivery.Parsed parsed = Delivery.read(json);
            Kind kind = parsed.message().kind();
            return OF_CALLS.contains(kind)
                    ? new Received(stored, parsed.message(), parsed.keys())
                    : refused(stored, "a feed takes no message of kind " + kind.key() + "; send it to another topic");
        } catch (RuntimeException e) {
            return refused(stored, e instanceof IllegalArgumentException ? Failures.describe(e) : "it cannot be read");
        }
    }

    private static Received ofDocument(StoredFrame stored, PidfLoDecoder documents) {
        AliMessage message;
        try {
            message = documents.decode(stored.frame().content(), stored.frame().offset(), 1);
        } catch (RuntimeException e) {
            message = stored.frame()
                    .reject(
                            "decoder-failed",
                            "the decoder failed with " + e.getClass().getName() + "; please report this");
        }
        return new Received(
                stored,
                message instanceof AliRecord record
                        ? record.toBuilder()
                                .set(Field.POSITION, stored.position())
                                .build()
                        : message,
                Map.of());
    }

    private static Received refused(StoredFrame stored, String cause) {
        return new Received(stored, stored.frame().reject(BAD_JSON, cause), Map.of());
    }

    /** With its message, which is no rejection. */
    public DecodedFrame as(AliMessage message) {
        return new DecodedFrame(stored, message, relayed);
    }

    /** Leaves the caller's data out. */
    @Override
    public String toString() {
        return "Received[" + stored.seq() + "]";
    }
}
