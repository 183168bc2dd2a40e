package io.aligateway.part;

import java.util.Locale;

/** What a part is for, in the order in which parts are shown. */
public enum Role {
    FEED(7),
    SINK(3),
    DATABASE(2),
    SERVICE(6),
    CARRIER(4),
    MSAG(5),
    /** One file of the user's own routes. */
    ROUTES(0),
    /** What serves the other parts, such as the journal. */
    GATEWAY(1);

    private final int rank;

    Role(int rank) {
        this.rank = rank;
    }

    /** Parts start in this order and stop in the reverse, so that each outlives those that feed it. */
    public int rank() {
        return rank;
    }

    /** Whether a paused part of this role has its routes stopped. Any other keeps its links, and leaves its work in the store. */
    boolean stopsWhenPaused() {
        return this == SERVICE || this == ROUTES;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
