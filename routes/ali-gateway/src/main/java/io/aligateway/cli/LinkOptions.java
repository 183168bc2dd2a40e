package io.aligateway.cli;

import io.aligateway.simulation.Fault;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a simulated peer reaches the other end, and how it misbehaves. */
final class LinkOptions implements AutoCloseable {

    @Mixin
    private WireOptions wire = new WireOptions();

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

    boolean hasLink() {
        return wire.isGiven();
    }

    boolean hasCheckByte() {
        return checkByte;
    }

    long seed() {
        return seed;
    }

    Peer peer() throws IOException {
        if (faultRate < 0 || faultRate > 1) {
            throw new IllegalArgumentException("--fault-rate is a share, from 0 to 1");
        }
        return new Peer(
                wire.opener(),
                checkByte,
                ack,
                new Mischief(
                        faults.stream().map(LinkOptions::fault).collect(Collectors.toSet()),
                        faultRate,
                        Duration.ofMillis(stall),
                        seed));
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
        wire.close();
    }
}
