package io.aligateway.camel.link;

import io.aligateway.wire.Wire;

/** One open connection of a link. */
final class Connection {

    private final Wire wire;
    private final boolean dialled;
    private volatile boolean silent;
    private volatile boolean replaced;
    private volatile boolean passedFrames;

    /** {@code dialled} says that this side opened the connection, and so can open another. */
    Connection(Wire wire, boolean dialled) {
        this.wire = wire;
        this.dialled = dialled;
    }

    /** The peer without its port, which is the same on each of its connections. */
    static String hostOf(String peer) {
        return peer.replaceFirst(":\\d+$", "");
    }

    Wire wire() {
        return wire;
    }

    boolean isDialled() {
        return dialled;
    }

    boolean isSilent() {
        return silent;
    }

    void markSilent() {
        silent = true;
    }

    boolean hasPassedFrames() {
        return passedFrames;
    }

    void markFrame() {
        silent = false;
        passedFrames = true;
    }

    boolean isReplaced() {
        return replaced;
    }

    /** Closes the connection because another takes its place. */
    void replace() {
        replaced = true;
        wire.close();
    }
}
