package io.aligateway.camel.link;

import java.util.Locale;

/** How a link is doing. */
public enum LinkState {
    UP,
    /** There is no connection. */
    DOWN,
    /** There is a connection, but no sound frame or no answer comes over it. */
    SILENT;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
