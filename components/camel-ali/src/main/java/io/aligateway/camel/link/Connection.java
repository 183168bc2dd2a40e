package io.aligateway.camel.link;

import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;

/** One open connection of a link. */
final class Connection {

    /** How long one read waits on a wire that cannot say when it has bytes. */
    static final Duration TICK = Duration.ofMillis(100);

    private final Wire wire;
    private final Stepper stepper;
    private final boolean polled;
    private final boolean dialled;
    private volatile boolean silent;
    private volatile boolean replaced;
    private volatile boolean passedFrames;

    /** {@code dialled} says that this side opened the connection, and so can open another. */
    Connection(Wire wire, LinkEndpoint endpoint, boolean dialled, Stepper stepper) {
        this.wire = endpoint.tapped(wire);
        this.stepper = stepper;
        this.polled = !(wire instanceof SelectableWire);
        if (wire instanceof SelectableWire selectable) {
            selectable.onInput(stepper::wake);
        }
        this.dialled = dialled;
    }

    /** The peer without its port, which is the same on each of its connections. */
    static String hostOf(String peer) {
        return peer.replaceFirst(":\\d+$", "");
    }

    Wire wire() {
        return wire;
    }

    Stepper stepper() {
        return stepper;
    }

    /** Whether input wakes nobody, as on a serial port. */
    boolean isPolled() {
        return polled;
    }

    /** The bytes that have come. A polled wire is given a {@link #TICK} for them. */
    byte[] read() throws IOException {
        return wire.read(polled ? TICK : Duration.ZERO);
    }

    /** When a reader's next step is due, if by the clock it is due after this time. */
    Duration nextRead(Duration due) {
        return polled ? Duration.ZERO : due;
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
        stepper.wake();
    }
}
