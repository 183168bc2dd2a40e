package io.aligateway.camel.serial;

import io.aligateway.wire.Wire;
import java.io.IOException;

/** Internal: an open serial port whose speed can change. Reopening it would drop DTR, and give up the port's lock. */
public interface TunableWire extends Wire {

    /** Discards the bytes that are not read yet, since they were received at the old speed. */
    void setBaud(int baud) throws IOException;
}
