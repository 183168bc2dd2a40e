package io.aligateway.part;

import io.aligateway.journal.Pauses;
import io.aligateway.sql.Timestamps;
import java.io.IOException;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Pauses and resumes parts. The journal remembers which are paused, so that a restart changes nothing. */
public final class Pausing {
    private Pausing() {}

    /** False if it was paused already. */
    public static boolean pause(Part<?> part, String who) throws IOException {
        if (part.id().role() == Role.GATEWAY) {
            throw new IllegalArgumentException(part.id() + " serves the other parts, and cannot be paused");
        }
        return change(part, new Pauses.Pause(who, Timestamps.now()));
    }

    /** False if it was not paused. */
    public static boolean resume(Part<?> part) throws IOException {
        return change(part, null);
    }

    /** A part that is renamed stays paused. */
    public static void inherit(Part<?> part, PartId removed) {
        Pauses pauses = part.context().journal().pauses();
        pauses.find(removed.role().key(), removed.name()).ifPresent(pause -> {
            store(part, pause);
            pauses.remove(removed.role().key(), removed.name());
            part.inheritPause(pause);
        });
    }

    private static boolean change(Part<?> part, Pauses.@Nullable Pause next) throws IOException {
        Lock changes = part.context().parts().changes();
        changes.lock();
        try {
            Pauses.Pause before = part.pause().orElse(null);
            if ((before == null) == (next == null)) {
                return false;
            }
            store(part, next);
            try {
                part.setPause(next);
            } catch (Exception e) {
                store(part, before);
                throw new IOException(
                        part.id()
                                + (next == null ? " stays paused: " : " cannot be paused: ")
                                + CamelFailures.reason(e),
                        e);
            }
            return true;
        } finally {
            changes.unlock();
        }
    }

    private static void store(Part<?> part, Pauses.@Nullable Pause pause) {
        Pauses pauses = part.context().journal().pauses();
        if (pause == null) {
            pauses.remove(part.id().role().key(), part.id().name());
        } else {
            pauses.put(part.id().role().key(), part.id().name(), pause);
        }
    }
}
