package io.aligateway.camel.link;

/** Sees every byte that a link reads or writes, callers' data included. It runs on the connection's thread, and must not wait. */
public interface WireTap {
    /** Which way bytes went. */
    enum Direction {
        IN,
        OUT
    }

    void passed(String peer, Direction direction, byte[] bytes);
}
