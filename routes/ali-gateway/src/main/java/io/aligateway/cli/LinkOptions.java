package io.aligateway.cli;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.serial.SerialLine;
import io.aligateway.simulation.Fault;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import io.aligateway.wire.SocketWire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** How a simulated peer reaches the other end, and how it misbehaves. */
final class LinkOptions implements AutoCloseable {

    @ArgGroup
    private @Nullable Where where;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "The serial port's speed, with 8 data bits and no parity. Default: ${DEFAULT-VALUE}.")
    private int baud = 9600;

    @Option(names = "--check-byte", description = "A check byte follows each frame.")
    private boolean checkByte;

    @Option(names = "--ack", description = "Each frame is answered with ACK or NAK.")
    private boolean ack;

    @Option(
            names = "--faults",
            paramLabel = "FAULT",
            split = ",",
            description = "Misbehave in these ways: split, noise, bad-check-byte, stall, drop.")
    private List<String> faults = new ArrayList<>();

    @Option(
            names = "--fault-rate",
            paramLabel = "SHARE",
            description = "The share of frames that meet a fault. Default: ${DEFAULT-VALUE}.")
    private double faultRate = 0.2;

    @Option(
            names = "--stall",
            paramLabel = "MILLIS",
            description = "How long a stall lasts. Default: ${DEFAULT-VALUE}.")
    private long stall = 1500;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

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

    boolean hasLink() {
        return where != null;
    }

    boolean hasCheckByte() {
        return checkByte;
    }

    long seed() {
        return seed;
    }

    Peer peer() throws IOException {
        if (where == null) {
            throw new IllegalArgumentException("say where the other end is, with --connect, --listen or --serial");
        }
        if (faultRate < 0 || faultRate > 1) {
            throw new IllegalArgumentException("--fault-rate is a share, from 0 to 1");
        }
        return new Peer(
                opener(where),
                checkByte,
                ack,
                new Mischief(
                        faults.stream().map(LinkOptions::fault).collect(Collectors.toSet()),
                        faultRate,
                        Duration.ofMillis(stall),
                        seed));
    }

    private Peer.Opener opener(Where place) throws IOException {
        if (place.serial != null) {
            SerialLine line = SerialLine.plain(place.serial, baud);
            return () -> line.open(true);
        }
        InetSocketAddress address = SocketWire.address(requireNonNullElse(place.connect, place.listen));
        if (place.connect != null) {
            return () -> SocketWire.dial(address.getHostString(), address.getPort());
        }
        ServerSocket listening = new ServerSocket(address.getPort(), 1, InetAddress.getByName(address.getHostString()));
        server = listening;
        return () -> new SocketWire(listening.accept());
    }

    private static Fault fault(String key) {
        return Stream.of(Fault.values())
                .filter(fault -> fault.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown fault '" + key + "'; use "
                        + Stream.of(Fault.values()).map(Fault::key).collect(Collectors.joining(", "))));
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
        }
    }
}
