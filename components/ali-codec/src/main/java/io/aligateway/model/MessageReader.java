package io.aligateway.model;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the messages of a stream one at a time, in bounded memory. Bad input is a {@link Rejection}, not an exception. */
public interface MessageReader extends Closeable {

    /** The next message, or null at the end. */
    @Nullable
    AliMessage next() throws IOException;

    /** The bytes of the message last read, as they came. Empty for a rejection of the file as a whole. */
    byte[] lastBytes();

    /** Where those bytes start in the stream, counted from 0. */
    long lastOffset();

    /** The text of the message last read, with the place of each field. */
    default Excerpt lastExcerpt() {
        return Excerpt.NONE;
    }

    /** The keys that a gateway had added to the message last read, such as {@code id} and {@code callId}. Only JSON has any. */
    default Map<String, Object> lastDelivery() {
        return Map.of();
    }

    /** Reads to the end, into memory. */
    default List<AliMessage> readAll() throws IOException {
        List<AliMessage> messages = new ArrayList<>();
        for (AliMessage message = next(); message != null; message = next()) {
            messages.add(message);
        }
        return messages;
    }
}
