package io.aligateway.simulation;

import io.aligateway.wire.SocketWire;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.net.ServerSocket;

/**
 * The simulated end of a link.
 *
 * @param opener opens the first connection, and each one after a break
 */
public record Peer(Peer.Opener opener, boolean checkByte, boolean ack, Mischief mischief) {

    /** Opens the next connection. */
    public interface Opener {
        Wire open() throws IOException;
    }

    /** A peer that dials a port of this machine, with check bytes and ACKs, and behaves. */
    public static Peer dialling(int port) {
        return new Peer(() -> SocketWire.dial("127.0.0.1", port), true, true, Mischief.none());
    }

    /** As {@link #dialling}, for a peer that waits to be dialled. */
    public static Peer listening(ServerSocket server) {
        return new Peer(() -> new SocketWire(server.accept()), true, true, Mischief.none());
    }

    public Peer with(Mischief other) {
        return new Peer(opener, checkByte, ack, other);
    }
}
