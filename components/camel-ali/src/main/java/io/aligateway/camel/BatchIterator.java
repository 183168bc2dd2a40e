package io.aligateway.camel;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.AliMessage;
import io.aligateway.model.Kind;
import io.aligateway.model.MessageReader;
import io.aligateway.nena.NenaReader;
import io.aligateway.rules.Rules;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Feeds a splitter with lists of a file's records. It makes no Camel message for each, which a large file would feel. */
final class BatchIterator implements Iterator<List<FileRecord>>, Closeable {
    private final NenaReader file;
    private final MessageReader checked;
    private final int size;
    private @Nullable FileRecord ahead;
    private boolean ended;

    BatchIterator(NenaReader file, Rules rules, int size) {
        this.file = file;
        this.checked = rules.checking(file);
        this.size = size;
    }

    @Override
    public boolean hasNext() {
        if (ahead == null && !ended) {
            try {
                AliMessage message = checked.next();
                if (message == null) {
                    close();
                } else {
                    ahead = new FileRecord(file.lastRecord(), file.lastOffset(), file.lastBytes(), message);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return ahead != null;
    }

    @Override
    public List<FileRecord> next() {
        List<FileRecord> batch = new ArrayList<>();
        int counted = 0;
        while (counted < size && hasNext()) {
            FileRecord record = requireNonNull(ahead);
            counted += record.message().kind() == Kind.HEADER ? 0 : 1;
            batch.add(record);
            ahead = null;
        }
        if (batch.isEmpty()) {
            throw new NoSuchElementException();
        }
        return batch;
    }

    @Override
    public void close() throws IOException {
        ended = true;
        file.close();
    }
}
