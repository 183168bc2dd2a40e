package io.aligateway.feed;

import io.aligateway.model.AliMessage;
import io.aligateway.model.ValueType;
import io.aligateway.ng911.xml.Xml;
import org.jspecify.annotations.Nullable;

/**
 * A message that is posted to a feed with {@code from: api}.
 *
 * @param sender the account's name. Each has idempotency keys of its own
 * @param key its {@code Idempotency-Key}, if it has one
 * @param position the answering position, for a PIDF-LO document
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record Posting(
        byte[] body,
        String sender,
        String address,
        @Nullable String key,
        @Nullable String position) {

    /** The longest message. */
    public static final int MAX_BYTES = Xml.MAX_BYTES;

    /** What became of it. */
    public enum Outcome {
        STORED,
        /** The journal had it already. */
        REPEATED,
        /** Its key belongs to another message, and it was not stored. */
        CONFLICT
    }

    /**
     * The answer to it.
     *
     * @param id that of its frame, and of the event that is made of it
     * @param message what it is decoded to
     */
    public record Receipt(Outcome outcome, String id, AliMessage message) {}

    public Posting {
        if (position != null && ValueType.POSITION.canonical(position) == null) {
            throw new IllegalArgumentException("'position' must be two or three digits");
        }
        if (position != null && !Xml.recognises(body)) {
            throw new IllegalArgumentException("the body is " + (body.length == 0 ? "empty" : "no XML")
                    + ", and 'position' goes only with a PIDF-LO document");
        }
    }

    /** Where to send it. The reply's body is its {@link Receipt}. */
    public static String uriOf(String feed) {
        return "direct:feed-" + feed + "?block=false";
    }

    /** Leaves the caller's data out. */
    @Override
    public String toString() {
        return "Posting[" + body.length + " bytes from " + sender + "]";
    }
}
