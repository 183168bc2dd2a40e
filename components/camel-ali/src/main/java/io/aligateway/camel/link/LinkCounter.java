package io.aligateway.camel.link;

import java.util.Locale;

/** What a link counts. */
public enum LinkCounter {
    FRAMES,
    HEARTBEATS,
    NAKS,
    RETRANSMISSIONS,
    DAMAGED_FRAMES,
    NOISE_BYTES,
    REFUSED_CONNECTIONS;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
