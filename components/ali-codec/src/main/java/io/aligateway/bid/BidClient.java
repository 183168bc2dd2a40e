package io.aligateway.bid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
     * The first sound reply for the bid's position: a screen, or a miss.
     *
     * @throws IOException with each host's reason, if none gives one in time
     */
    public Frame ask(Bid bid) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(hosts.size(), task -> {
            Thread thread = new Thread(task, "AliBid");
            thread.setDaemon(true);
            return thread;
        });
        Set<String> reasons = new ConcurrentSkipListSet<>();
        try {
            return threads.invokeAny(
                    hosts.stream()
                            .<Callable<Frame>>map(host -> () -> {
                                try (Wire wire = SocketWire.dial(host.getHostString(), host.getPort())) {
                                    return ask(wire, bid);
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
            throw new IOException("no ALI host has answered: " + String.join("; ", reasons), e);
        } finally {
            threads.shutdownNow();
        }
    }

    private Frame ask(Wire wire, Bid bid) throws IOException {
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
                if (isReply(frame, bid)) {
                    return frame;
                }
            }
        }
        throw new InterruptedIOException("no reply within " + timeout.toMillis() + " ms");
    }

    /** A host may also send heartbeats, and screens for other positions. A reply with no header line names no position. */
    private static boolean isReply(Frame frame, Bid bid) {
        String content = new String(frame.content(), ISO_8859_1);
        Matcher header = Pattern.compile("[129](\\d{2,3})[\r\n]").matcher(content);
        return frame.damage() == null
                && (header.lookingAt()
                        ? Integer.parseInt(header.group(1)) == Integer.parseInt(bid.position())
                        : content.length() > 5);
    }
}
