package io.aligateway.camel;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.AliMessage;
import io.aligateway.model.MessageReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultMessage;
import org.jspecify.annotations.Nullable;

/** Feeds a splitter from a reader. Each part is a Camel message with the stream's headers and its own. */
final class MessageIterator implements Iterator<Message>, Closeable {

    private final MessageReader reader;
    private final CamelContext context;
    private final Map<String, Object> headers;
    private @Nullable Message ahead;
    private boolean ended;

    MessageIterator(MessageReader reader, Exchange exchange) {
        this.reader = reader;
        this.context = exchange.getContext();
        this.headers = new HashMap<>(exchange.getMessage().getHeaders());
    }

    @Override
    public boolean hasNext() {
        if (ahead == null && !ended) {
            try {
                ahead = read();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return ahead != null;
    }

    @Override
    public Message next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Message next = requireNonNull(ahead);
        ahead = null;
        return next;
    }

    private @Nullable Message read() throws IOException {
        AliMessage body = reader.next();
        if (body == null) {
            close();
            return null;
        }
        Message message = new DefaultMessage(context);
        message.getHeaders().putAll(headers);
        message.setHeader(AliConstants.OFFSET, reader.lastOffset());
        message.setHeader(AliConstants.RAW, reader.lastBytes());
        message.setBody(body);
        Headers.describe(body, message);
        return message;
    }

    @Override
    public void close() throws IOException {
        ended = true;
        reader.close();
    }
}
