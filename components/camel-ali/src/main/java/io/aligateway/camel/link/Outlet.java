package io.aligateway.camel.link;

import static java.util.Objects.requireNonNull;

import io.aligateway.link.Frame;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The sending side of a link: hands each frame to every connected receiver. */
final class Outlet implements Link.Protocol {

    /** Covers a connection that is just being opened. A longer outage is the caller's to wait out. */
    private static final Duration WAIT_FOR_CONNECTION = Duration.ofSeconds(2);

    private final LinkEndpoint endpoint;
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
        }
    }

    /**
     * Returns as soon as one receiver has the frame. The others get it in their own time, in order.
     *
     * @throws IOException if none is connected, or none takes it
     */
    void send(Frame frame) throws IOException, InterruptedException {
        Delivery delivery;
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
            senders.values().forEach(sender -> sender.offer(delivery));
        }
        delivery.await();
    }

    @Override
    public void prepare(Connection connection) {
        synchronized (senders) {
            senders.put(connection, new Sender(connection, endpoint));
            senders.notifyAll();
        }
    }

    @Override
    public void speak(Connection connection, BooleanSupplier stopping) throws IOException {
        Sender sender;
        synchronized (senders) {
            sender = requireNonNull(senders.get(connection));
        }
        try {
            sender.run(stopping);
        } finally {
            synchronized (senders) {
                senders.remove(connection);
            }
            sender.abandon();
        }
    }
}
