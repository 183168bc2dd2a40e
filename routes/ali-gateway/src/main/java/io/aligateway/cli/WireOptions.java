package io.aligateway.cli;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.serial.AliSerialEndpoint.FlowControl;
import io.aligateway.camel.serial.AliSerialEndpoint.Parity;
import io.aligateway.camel.serial.SerialLine;
import io.aligateway.simulation.Peer;
import io.aligateway.text.Failures;
import io.aligateway.wire.SocketWire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** How a command reaches the other end of a link. */
final class WireOptions implements AutoCloseable {

    @ArgGroup
    private @Nullable Where where;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "The serial port's speed. Default: ${DEFAULT-VALUE}, with 8 data bits and no parity.")
    private int baud = 9600;

    private @Nullable ServerSocket server;

    private static final class Where {
        @Option(names = "--connect", paramLabel = "HOST:PORT", description = "Dial this address.")
        private @Nullable String connect;

        @Option(
                names = "--listen",
                paramLabel = "[HOST:]PORT",
                description = "Wait to be dialled here. The host is 127.0.0.1 by default.")
        private @Nullable String listen;

        @Option(names = "--serial", paramLabel = "DEVICE", description = "Use this serial port.")
        private @Nullable String serial;
    }

    boolean isGiven() {
        return where != null;
    }

    boolean listens() {
        return where != null && where.listen != null;
    }

    /** Null for a link over TCP. */
    @Nullable
    String device() {
        return where == null ? null : where.serial;
    }

    /** With 8 data bits and no parity, or waiting to be dialled for as long as it takes. */
    Peer.Opener opener() throws IOException {
        return opener(8, Parity.NONE, Duration.ZERO);
    }

    /** @param patience how long a listening opener waits before it throws a timeout; zero is for ever */
    Peer.Opener opener(int dataBits, Parity parity, Duration patience) throws IOException {
        if (where == null) {
            throw new IllegalArgumentException("say where the other end is, with --connect, --listen or --serial");
        }
        if (where.serial != null) {
            if (baud < 1) {
                throw new IllegalArgumentException("--baud is a speed, such as 9600");
            }
            SerialLine line = new SerialLine(where.serial, baud, dataBits, parity, 1, FlowControl.NONE);
            return () -> line.open(true);
        }
        InetSocketAddress address = SocketWire.address(requireNonNullElse(where.connect, where.listen));
        if (where.connect != null) {
            return () -> SocketWire.dial(address.getHostString(), address.getPort());
        }
        ServerSocket listening = listen(address);
        server = listening;
        listening.setSoTimeout((int) patience.toMillis());
        return () -> new SocketWire(listening.accept());
    }

    private static ServerSocket listen(InetSocketAddress address) throws IOException {
        try {
            return new ServerSocket(address.getPort(), 1, InetAddress.getByName(address.getHostString()));
        } catch (IOException e) {
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                            + Failures.describe(e),
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
        }
    }
}
