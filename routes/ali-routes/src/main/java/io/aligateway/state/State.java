package io.aligateway.state;

import java.util.Locale;

/** How a part is doing, from the best to the worst. */
public enum State {
    UP,
    /** It is connected, but nothing sound comes or goes. */
    SILENT,
    /** Its work does not get through, and it keeps trying. */
    DOWN,
    /** It does nothing until someone acts. */
    STOPPED;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
