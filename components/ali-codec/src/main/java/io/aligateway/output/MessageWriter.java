package io.aligateway.output;

import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import java.io.IOException;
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

    /** Writes whatever closes the document. The stream stays open. */
    default void finish() throws IOException {}
}
