package io.aligateway.backlog;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that waits in a store. It is offered again and again until a route has recorded it as done. */
public interface Backlog {

    /** The oldest work that is not done, as a message's body; null if there is none. */
    @Nullable
    Object next() throws IOException;

    /** Whether what waits should still be worked off when the gateway stops, because it is brief. */
    default boolean isDrainedOnStop() {
        return true;
    }

    /** Told when the work that was offered has failed, before it is offered again. */
    default void failed() {}

    /** Lets go of whatever is held between calls. */
    default void release() throws IOException {}

    /** A backlog whose work comes as lists. */
    static Backlog ofBatches(Supplier<List<?>> batches) {
        return () -> {
            List<?> batch = batches.get();
            return batch.isEmpty() ? null : batch;
        };
    }
}
