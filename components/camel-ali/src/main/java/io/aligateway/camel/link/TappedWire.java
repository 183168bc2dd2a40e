package io.aligateway.camel.link;

import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;

/** Shows a connection's bytes to a {@link WireTap}, once they have been read or written. */
record TappedWire(Wire wire, WireTap tap) implements Wire {
    @Override
    public byte[] read(Duration timeout) throws IOException {
        byte[] bytes = wire.read(timeout);
        if (bytes.length > 0) {
            tap.passed(peer(), WireTap.Direction.IN, bytes);
        }
        return bytes;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        wire.write(bytes);
        tap.passed(peer(), WireTap.Direction.OUT, bytes);
    }

    @Override
    public String peer() {
        return wire.peer();
    }

    @Override
    public boolean canBeHalfOpen() {
        return wire.canBeHalfOpen();
    }

    @Override
    public void close() {
        wire.close();
    }
}
