package io.aligateway.rules;

import io.aligateway.model.AliMessage;
import io.aligateway.model.Excerpt;
import io.aligateway.model.MessageReader;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A reader whose records carry the findings of a set of rules. */
record CheckedReader(MessageReader reader, Rules rules) implements MessageReader {

    @Override
    public @Nullable AliMessage next() throws IOException {
        AliMessage message = reader.next();
        return message == null ? null : rules.check(message, reader::lastExcerpt);
    }

    @Override
    public byte[] lastBytes() {
        return reader.lastBytes();
    }

    @Override
    public long lastOffset() {
        return reader.lastOffset();
    }

    @Override
    public Excerpt lastExcerpt() {
        return reader.lastExcerpt();
    }

    @Override
    public Map<String, Object> lastDelivery() {
        return reader.lastDelivery();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
