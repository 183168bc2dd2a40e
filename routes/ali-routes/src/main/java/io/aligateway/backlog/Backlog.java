package io.aligateway.backlog;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Work that waits in a store. It is offered again and again until it has been recorded as done. */
public interface Backlog {
    /** The oldest work that is not done, as a message's body; null if there is none. */
    @Nullable
    Object next() throws IOException;

    /** Adds what the route's steps go by to the exchange that has the work. */
    default void describe(Exchange exchange) {}

    /** Told when the route has finished with the work. If this throws, the work is offered again. */
    default void completed(Exchange exchange) throws Exception {
        rethrow(exchange);
    }

    /** Told when the work that was offered has failed, before it is offered again. */
    default void failed() {}

    /** Lets go of whatever is held between calls. */
    default void release() throws IOException {}

    static void rethrow(Exchange exchange) throws Exception {
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
    }

    /** A backlog whose work comes as lists. {@code done} gets each list that the route has taken. */
    static <T> Backlog ofBatches(Supplier<List<T>> batches, Consumer<List<T>> done) {
        return new Backlog() {
            private List<T> batch = List.of();

            @Override
            public @Nullable Object next() {
                batch = batches.get();
                return batch.isEmpty() ? null : batch;
            }

            @Override
            public void completed(Exchange exchange) throws Exception {
                rethrow(exchange);
                done.accept(batch);
            }
        };
    }
}
