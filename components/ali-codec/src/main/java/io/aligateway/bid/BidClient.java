package io.aligateway.bid;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import io.aligateway.text.Failures;
import io.aligateway.wire.SocketWire;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks ALI hosts over TCP, all at once, and takes the first answer. Each bid has connections of its own. Thread-safe. */
public final class BidClient {

    private final List<InetSocketAddress> hosts;
    private final boolean checkByte;
    private final Duration timeout;

    /** Each host is written as {@code HOST:PORT}. {@code checkByte} says whether their replies have one. */
    public BidClient(List<String> hosts, boolean checkByte, Duration timeout) {
        this.hosts = hosts.stream().map(SocketWire::address).toList();
        this.checkByte = checkByte;
        this.timeout = timeout;
    }

    /**
     * The first sound reply for the bid's position and number: a screen, or a miss.
     *
     * @throws IOException with each host's reason, if none gives one in time. It tells of any reply for another position or number
     */
    public Frame ask(Bid bid) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(hosts.size(), task -> {
            Thread thread = new Thread(task, "AliBid");
            thread.setDaemon(true);
            return thread;
        });
        Set<String> reasons = new ConcurrentSkipListSet<>();
        Set<String> strays = new ConcurrentSkipListSet<>();
        try {
            return threads.invokeAny(
                    hosts.stream()
                            .<Callable<Frame>>map(host -> () -> {
                                try (Wire wire = SocketWire.dial(host.getHostString(), host.getPort())) {
                                    return ask(wire, bid, strays);
                                } catch (IOException e) {
                                    reasons.add(Failures.describe(e));
                                    throw e;
                                }
                            })
                            .toList(),
                    timeout.toMillis(),
                    TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            if (reasons.size() < hosts.size()) {
                reasons.add("no reply within " + timeout.toMillis() + " ms");
            }
            throw new IOException(
                    "no ALI host has answered: "
                            + Stream.concat(strays.stream(), reasons.stream()).collect(Collectors.joining("; ")),
                    e);
        } finally {
            threads.shutdownNow();
        }
    }

    private Frame ask(Wire wire, Bid bid, Set<String> strays) throws IOException {
        Queue<Frame> frames = new ArrayDeque<>();
        Framer framer = new Framer(checkByte ? CheckByte.PRESENT : CheckByte.ABSENT, frames::add);
        wire.write(bid.bytes());
        boolean first = true;
        while (!Thread.currentThread().isInterrupted()) {
            byte[] bytes = wire.read(Duration.ofMillis(100));
            if (first && bytes.length > 0 && bytes[0] == Control.NAK) {
                throw new IOException(wire.peer() + " refuses the bid with NAK");
            }
            first &= bytes.length == 0;
            framer.accept(bytes, 0, bytes.length);
            for (Frame frame = frames.poll(); frame != null; frame = frames.poll()) {
                if (Reply.isOne(frame)) {
                    String mismatch = Reply.mismatch(frame, bid);
                    if (mismatch == null) {
                        return frame;
                    }
                    strays.add(wire.peer() + " has sent " + mismatch);
                }
            }
        }
        throw new InterruptedIOException("no reply within " + timeout.toMillis() + " ms");
    }
}
