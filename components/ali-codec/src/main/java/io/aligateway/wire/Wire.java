package io.aligateway.wire;

import java.io.IOException;
import java.time.Duration;

/** One open connection: a socket or a serial port. One thread reads and writes; any thread may close. */
public interface Wire extends AutoCloseable {

    /**
     * Waits for the next bytes.
     *
     * @return empty if none came in time
     * @throws IOException once the connection has ended, after every byte before the end has been returned
     */
    byte[] read(Duration timeout) throws IOException;

    void write(byte[] bytes) throws IOException;

    /** The other end, for people: an address or a device. */
    String peer();

    /** Whether the other end can be gone while this one looks open, so that a new connection may help. */
    default boolean canBeHalfOpen() {
        return true;
    }

    @Override
    void close();
}
