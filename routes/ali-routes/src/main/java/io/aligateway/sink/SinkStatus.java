package io.aligateway.sink;

import io.aligateway.journal.EventReader;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** How a sink is doing. Any thread may ask. */
public final class SinkStatus {

    /** A sink is up until a delivery fails. */
    public enum State {
        UP,
        /** Its endpoint has an outage, and is being tried again. */
        DOWN,
        /** Its credentials were refused, and nothing is tried until its route is started again. */
        STOPPED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final String name;
    private final EventReader reader;
    private final LongAdder delivered = new LongAdder();
    private volatile State state = State.UP;
    private volatile String detail = "";
    private volatile @Nullable Instant lastDelivery;

    SinkStatus(String name, EventReader reader) {
        this.name = name;
        this.reader = reader;
    }

    public String name() {
        return name;
    }

    public State state() {
        return state;
    }

    public String detail() {
        return detail;
    }

    public long backlog() {
        return reader.backlog();
    }

    /** Since the gateway started. */
    public long delivered() {
        return delivered.sum();
    }

    public @Nullable Instant lastDelivery() {
        return lastDelivery;
    }

    void countDelivery() {
        delivered.increment();
        lastDelivery = Instant.now();
    }

    /** Says whether the state is another than before. */
    boolean change(State next, String reason) {
        boolean changed = state != next;
        state = next;
        detail = reason;
        return changed;
    }
}
