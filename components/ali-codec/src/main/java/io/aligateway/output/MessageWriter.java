package io.aligateway.output;

import io.aligateway.column.Form;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/** Writes any number of messages as one document or stream. */
public interface MessageWriter {

    /**
     * Writes a message of a kind that the format takes.
     *
     * @param findings told of each value that is cut, rounded or left out
     * @throws IllegalArgumentException if the message cannot be written at all; nothing of it has been
     */
    void write(AliMessage message, Consumer<Finding> findings) throws IOException;

    /** As the other {@code write}, with the keys that a gateway has added. Only the JSON formats and CSV have a place for those. */
    default void write(AliMessage message, Map<String, Object> delivery, Consumer<Finding> findings)
            throws IOException {
        write(message, findings);
        delivery.forEach((key, value) -> findings.accept(Form.noPlace(key, String.valueOf(value))));
    }

    /** Writes whatever closes the document. The stream stays open. */
    default void finish() throws IOException {}
}
