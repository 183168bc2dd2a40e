package io.aligateway.camel.link;

import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.camel.health.HealthCheckRegistry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running link: its transport, and a thread for each connection, so that each keeps its order and delays no other. */
public final class Link {

    /** What is done with a connection, until it ends or the link stops. */
    interface Protocol {
        void speak(Connection connection, BooleanSupplier stopping) throws IOException;

        /** Runs first. If it fails, the connection is closed, and has never counted. */
        default void admit(Connection connection, BooleanSupplier stopping) throws IOException {}

        /** Runs before the connection is counted, and so before anyone can rely on it. */
        default void prepare(Connection connection) {}
    }

    private static final Logger LOG = LoggerFactory.getLogger(Link.class);

    /** A logger of its own, which a program that reports the state itself can turn off. */
    private static final Logger STATE_LOG = LoggerFactory.getLogger(LinkState.class);

    private static final long STOP_TIMEOUT_SECONDS = 20;

    private final LinkEndpoint endpoint;
    private final LinkStatus status;
    private final Transport transport;
    private final Protocol protocol;
    private final ExecutorService threads;
    private final LinkHealthCheck health;
    private final LinkStatus.Listener log = this::log;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final Set<Connection> connections = new LinkedHashSet<>();
    private String lastRefusal = "";

    private Link(LinkEndpoint endpoint, Transport transport, Protocol protocol) {
        this.endpoint = endpoint;
        this.status = endpoint.status();
        this.transport = transport;
        this.protocol = protocol;
        this.threads = endpoint.getCamelContext().getExecutorServiceManager().newCachedThreadPool(endpoint, "AliLink");
        this.health = new LinkHealthCheck(endpoint);
    }

    static Link start(LinkEndpoint endpoint, boolean mayWrite, Protocol protocol) throws Exception {
        Link link = new Link(endpoint, endpoint.newTransport(mayWrite), protocol);
        try {
            link.status.addListener(link.log);
            link.transport.start(link);
            link.healthChecks().ifPresent(registry -> registry.register(link.health));
            return link;
        } catch (Exception e) {
            link.stop();
            throw e;
        }
    }

    /** Lets each connection finish and answer what it holds, before it is closed. */
    void stop() throws InterruptedException {
        status.removeListener(log);
        stopping.countDown();
        threads.shutdown();
        try {
            threads.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } finally {
            transport.stop();
            endpoint.getCamelContext().getExecutorServiceManager().shutdownNow(threads);
            healthChecks().ifPresent(registry -> registry.unregister(health));
        }
    }

    /**
     * Serves a connection that a peer has opened, on a thread of its own. It takes the place of a silent one from the
     * same host, which is what a half-open connection looks like; at the limit, of any silent one.
     */
    public void accept(Wire wire, int limit) {
        Connection connection = new Connection(endpoint.tapped(wire), false);
        synchronized (connections) {
            String host = Connection.hostOf(wire.peer());
            connections.stream()
                    .filter(other -> other.isSilent()
                            && (connections.size() >= limit
                                    || Connection.hostOf(other.wire().peer()).equals(host)))
                    .findFirst()
                    .ifPresent(silent -> {
                        connections.remove(silent);
                        silent.replace();
                    });
            if (connections.size() >= limit) {
                refused(host, "the link has its limit of " + limit + " connections");
                wire.close();
                return;
            }
            connections.add(connection);
        }
        threads.execute(() -> serve(connection));
    }

    /** Takes note of a peer that was turned away. */
    public void refused(String host, String reason) {
        status.add(LinkCounter.REFUSED_CONNECTIONS, 1);
        synchronized (connections) {
            if (!lastRefusal.equals(host + reason)) {
                LOG.warn("{} refuses a connection from {}: {}", endpoint.nameInLog(), host, reason);
            }
            lastRefusal = host + reason;
        }
    }

    /** Says why there is no connection. */
    public void unconnected(String cause) {
        status.unconnected(cause);
    }

    /** Serves the link's only connection on this thread, until it ends. */
    Connection serveAlone(Wire wire) {
        Connection connection = new Connection(endpoint.tapped(wire), true);
        serve(connection);
        return connection;
    }

    void execute(Runnable task) {
        threads.execute(task);
    }

    /** Waits this long, and says whether the link is still running. */
    boolean pause(Duration time) {
        try {
            return !stopping.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void serve(Connection connection) {
        try {
            protocol.admit(connection, () -> stopping.getCount() == 0);
        } catch (IOException e) {
            end(connection);
            status.unconnected(Failures.describe(e));
            return;
        }
        String cause = "stopped";
        protocol.prepare(connection);
        status.opened(connection.wire().peer());
        try {
            protocol.speak(connection, () -> stopping.getCount() == 0);
        } catch (IOException | RuntimeException e) {
            cause = "the connection with " + connection.wire().peer() + " has ended: " + Failures.describe(e);
        } finally {
            end(connection);
            status.closed(connection.wire().peer(), connection.isReplaced() ? null : cause);
        }
    }

    private void end(Connection connection) {
        connection.wire().close();
        synchronized (connections) {
            connections.remove(connection);
        }
    }

    private Optional<HealthCheckRegistry> healthChecks() {
        return Optional.ofNullable(HealthCheckRegistry.get(endpoint.getCamelContext()));
    }

    private void log(LinkState state, String detail) {
        if (state == LinkState.UP || detail.startsWith("waiting")) {
            STATE_LOG.info("{} is {}: {}", endpoint.nameInLog(), state.key(), detail);
        } else {
            STATE_LOG.warn("{} is {}: {}", endpoint.nameInLog(), state.key(), detail);
        }
    }
}
