package io.aligateway.camel.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.link.Frame;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sending side of a link: hands each frame to every connected receiver. */
final class Outlet implements Link.Protocol {

    private static final Logger LOG = LoggerFactory.getLogger(Outlet.class);

    /** Covers a connection that is just being opened. A longer outage is the caller's to wait out. */
    private static final Duration WAIT_FOR_CONNECTION = Duration.ofSeconds(3);

    /** A serial server whose port is busy accepts a connection, says so and hangs up. Without ACKs, only time shows that. */
    private static final Duration PROBATION = Duration.ofSeconds(1);

    private static final int MAX_QUOTED = 80;

    private final LinkEndpoint endpoint;

    /** Of the hosts that have no connection now. */
    private final Map<String, Unconfirmed> left = new HashMap<>();

    private final Map<Connection, Sender> senders = new LinkedHashMap<>();
    private @Nullable Link link;
    private int producers;

    Outlet(LinkEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    synchronized void open() throws Exception {
        link = link != null ? link : Link.start(endpoint, true, this);
        producers++;
    }

    synchronized void close() throws InterruptedException {
        if (link != null && --producers == 0) {
            link.stop();
            link = null;
            synchronized (senders) {
                left.forEach((host, unconfirmed) -> {
                    if (!unconfirmed.again().isEmpty()) {
                        LOG.warn(
                                "{} hung up on {}, and may have missed its last {} frames",
                                host,
                                endpoint.nameInLog(),
                                unconfirmed.again().size());
                    }
                });
            }
        }
    }

    /**
     * Returns as soon as one receiver has the frame. The others get it in their own time, in order.
     *
     * @throws IOException if none is connected, or none takes it
     */
    void send(Frame frame) throws IOException, InterruptedException {
        Delivery delivery;
        List<Sender> receivers;
        synchronized (senders) {
            long deadline = System.nanoTime() + WAIT_FOR_CONNECTION.toNanos();
            while (senders.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(senders, deadline - System.nanoTime());
            }
            if (senders.isEmpty()) {
                throw new ConnectException("no receiver is connected to " + endpoint.address() + ": "
                        + endpoint.status().detail());
            }
            delivery = new Delivery(frame.toSend(endpoint.isCheckByte()), frame.isHeartbeat(), senders.size());
            receivers = List.copyOf(senders.values());
            receivers.forEach(sender -> sender.offer(delivery));
        }
        receivers.forEach(sender -> sender.wake(receivers.size() == 1));
        delivery.await();
    }

    @Override
    public void admit(Connection connection, BooleanSupplier stopping) throws IOException {
        Wire wire = connection.wire();
        long deadline = System.nanoTime() + (endpoint.isAck() || !wire.canBeHalfOpen() ? 0 : PROBATION.toNanos());
        StringBuilder said = new StringBuilder();
        try {
            while (deadline - System.nanoTime() > 0 && !stopping.getAsBoolean()) {
                said.append(new String(wire.read(Duration.ofMillis(50)), US_ASCII).replaceAll("[^ -~]", ""));
                said.setLength(Math.min(said.length(), MAX_QUOTED));
            }
        } catch (IOException e) {
            throw new IOException(
                    Connection.hostOf(wire.peer()) + " hangs up at once"
                            + (said.isEmpty()
                                    ? ""
                                    : ", saying '" + said.toString().strip() + "'"),
                    e);
        }
    }

    @Override
    public Conversation open(Connection connection) {
        String host = Connection.hostOf(connection.wire().peer());
        Sender sender;
        synchronized (senders) {
            sender = new Sender(connection, endpoint, requireNonNullElse(left.remove(host), new Unconfirmed()));
            senders.put(connection, sender);
            senders.notifyAll();
        }
        return new Conversation() {
            @Override
            public @Nullable Duration step(boolean stopping) throws IOException {
                return sender.step(stopping);
            }

            @Override
            public void ended() {
                synchronized (senders) {
                    senders.remove(connection);
                    if (sender.unconfirmed().isOwedAnswers()
                            || !sender.unconfirmed().again().isEmpty()) {
                        left.put(host, sender.unconfirmed());
                    }
                }
                sender.abandon();
            }
        };
    }
}
