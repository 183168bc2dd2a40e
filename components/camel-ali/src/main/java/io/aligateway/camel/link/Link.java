package io.aligateway.camel.link;

import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.camel.health.HealthCheckRegistry;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running link: its transport and its connections. A connection has a thread only while it has work, and delays no other. */
public final class Link {

    /** What is done with a connection, until it ends or the link stops. */
    interface Protocol {

        /** Runs first. If it fails, the connection is closed, and has never counted. */
        default void admit(Connection connection, BooleanSupplier stopping) throws IOException {}

        /** Runs before the connection is counted, and so before anyone can rely on it. */
        Conversation open(Connection connection);
    }

    private static final Logger LOG = LoggerFactory.getLogger(Link.class);

    /** A logger of its own, which a program that reports the state itself can turn off. */
    private static final Logger STATE_LOG = LoggerFactory.getLogger(LinkState.class);

    private static final long STOP_TIMEOUT_SECONDS = 20;
    private static final long SPARE_THREAD_SECONDS = 2;

    private final LinkEndpoint endpoint;
    private final LinkStatus status;
    private final Transport transport;
    private final Protocol protocol;
    private final ExecutorService threads;
    private final LinkHealthCheck health;
    private final LinkStatus.Listener log = this::log;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final Set<Connection> connections = new LinkedHashSet<>();

    /** The connections that have not ended, and the attempts at one. Guarded by {@link #connections}. */
    private int unfinished;

    private volatile boolean stopping;
    private String lastRefusal = "";

    private Link(LinkEndpoint endpoint, Transport transport, Protocol protocol) {
        this.endpoint = endpoint;
        this.status = endpoint.status();
        this.transport = transport;
        this.protocol = protocol;
        this.threads = endpoint.getCamelContext().getExecutorServiceManager().newCachedThreadPool(endpoint, "AliLink");
        if (threads instanceof ThreadPoolExecutor pool) {
            pool.setKeepAliveTime(SPARE_THREAD_SECONDS, TimeUnit.SECONDS);
        }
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
        try {
            awaitConnections();
        } finally {
            transport.stop();
            endpoint.getCamelContext().getExecutorServiceManager().shutdownNow(threads);
            healthChecks().ifPresent(registry -> registry.unregister(health));
        }
    }

    private void awaitConnections() throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_TIMEOUT_SECONDS);
        synchronized (connections) {
            stopping = true;
            connections.forEach(connection -> connection.stepper().wake());
            while (unfinished > 0 && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(connections, deadline - System.nanoTime());
            }
        }
    }

    /**
     * Serves a connection that a peer has opened. It takes the place of a silent one from the same host, which is what a half-open
     * connection looks like; at the limit, of any silent one.
     */
    public void accept(Wire wire, int limit) {
        Optional<Connection> replaced;
        boolean room;
        String host = Connection.hostOf(wire.peer());
        Executor executor = executorFor(wire);
        Connection connection = new Connection(wire, endpoint, false, new Stepper(executor));
        synchronized (connections) {
            replaced = connections.stream()
                    .filter(other -> other.isSilent()
                            && (connections.size() >= limit
                                    || Connection.hostOf(other.wire().peer()).equals(host)))
                    .findFirst();
            replaced.ifPresent(connections::remove);
            room = connections.size() < limit && !stopping;
            if (room) {
                add(connection);
            }
        }
        replaced.ifPresent(Connection::replace);
        if (room) {
            executor.execute(() -> serve(connection, ended -> {}));
        } else {
            refused(host, stopping ? "the link is stopping" : "the link has its limit of " + limit + " connections");
            wire.close();
        }
    }

    /** Takes note of a peer that was turned away. */
    public void refused(String host, String reason) {
        status.add(LinkCounter.REFUSED_CONNECTIONS, 1);
        synchronized (connections) {
            if (!lastRefusal.equals(host + reason) && !stopping) {
                // Not on the event loop, which a log that nobody reads would block.
                execute(() -> LOG.warn("{} refuses a connection from {}: {}", endpoint.nameInLog(), host, reason));
            }
            lastRefusal = host + reason;
        }
    }

    /** Says why there is no connection. */
    public void unconnected(String cause) {
        status.unconnected(cause);
    }

    /** Serves a connection that this side has opened. {@code then} gets it once it has ended. */
    void serveDialled(Wire wire, Consumer<Connection> then) {
        Executor executor = executorFor(wire);
        Connection connection = new Connection(wire, endpoint, true, new Stepper(executor));
        add(connection);
        executor.execute(() -> serve(connection, then));
    }

    /** Makes an attempt at a connection after this time, unless the link is stopping by then. */
    void attempt(Duration delay, Runnable attempt) {
        CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                .execute(() -> {
                    synchronized (connections) {
                        if (!stopping) {
                            unfinished++;
                            execute(() -> {
                                try {
                                    attempt.run();
                                } finally {
                                    finished();
                                }
                            });
                        }
                    }
                });
    }

    private Executor executorFor(Wire wire) {
        return endpoint.hasNonBlockingRoute() && wire instanceof SelectableWire selectable
                ? selectable.eventLoop()
                : this::execute;
    }

    /** A new thread would have the class loader of whichever shared thread has made it. */
    private void execute(Runnable task) {
        threads.execute(() -> {
            Thread.currentThread().setContextClassLoader(loader);
            task.run();
        });
    }

    private void add(Connection connection) {
        synchronized (connections) {
            connections.add(connection);
            unfinished++;
        }
    }

    private void serve(Connection connection, Consumer<Connection> then) {
        try {
            protocol.admit(connection, () -> stopping);
        } catch (IOException e) {
            end(connection, () -> status.unconnected(Failures.describe(e)), then);
            return;
        }
        Conversation conversation = protocol.open(connection);
        status.opened(connection.wire().peer());
        connection.stepper().start(() -> step(connection, conversation, then));
    }

    private @Nullable Duration step(Connection connection, Conversation conversation, Consumer<Connection> then) {
        Duration pause = null;
        String cause = "stopped";
        try {
            pause = conversation.step(stopping);
        } catch (IOException | RuntimeException e) {
            cause = "the connection with " + connection.wire().peer() + " has ended: " + Failures.describe(e);
        } finally {
            if (pause == null) {
                String reason = connection.isReplaced() ? null : cause;
                conversation.ended();
                end(connection, () -> status.closed(connection.wire().peer(), reason), then);
            }
        }
        return pause;
    }

    private void end(Connection connection, Runnable report, Consumer<Connection> then) {
        try {
            connection.wire().close();
            synchronized (connections) {
                connections.remove(connection);
            }
            report.run();
        } finally {
            finished();
            then.accept(connection);
        }
    }

    private void finished() {
        synchronized (connections) {
            unfinished--;
            connections.notifyAll();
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
