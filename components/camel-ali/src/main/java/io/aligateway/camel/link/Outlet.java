package io.aligateway.camel.link;

import io.aligateway.link.Frame;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The sending side of a link: hands each frame to every connected receiver. */
final class Outlet {

    /** Covers a connection that is just being opened. A longer outage is the caller's to wait out. */
    private static final Duration WAIT_FOR_CONNECTION = Duration.ofSeconds(2);

    private final LinkEndpoint endpoint;
    private final Set<Sender> senders = new LinkedHashSet<>();
    private @Nullable Link link;
    private int producers;

    Outlet(LinkEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    synchronized void open() throws Exception {
        link = link != null ? link : Link.start(endpoint, true, this::serve);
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
            senders.forEach(sender -> sender.offer(delivery));
        }
        delivery.await();
    }

    private void serve(Connection connection, BooleanSupplier stopping) throws IOException {
        Sender sender = new Sender(connection, endpoint);
        synchronized (senders) {
            senders.add(sender);
            senders.notifyAll();
        }
        try {
            sender.run(stopping);
        } finally {
            synchronized (senders) {
                senders.remove(sender);
            }
            sender.abandon();
        }
    }
}
