package io.aligateway.output;

import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/** A writer that has a place for the keys that a gateway adds. */
@FunctionalInterface
interface TreeWriter extends MessageWriter {

    @Override
    void write(AliMessage message, Map<String, Object> delivery, Consumer<Finding> findings) throws IOException;

    @Override
    default void write(AliMessage message, Consumer<Finding> findings) throws IOException {
        write(message, Map.of(), findings);
    }
}
