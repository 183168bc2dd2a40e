package io.aligateway.backlog;

import static java.util.Objects.requireNonNull;

import io.aligateway.state.Condition;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** The start of a route that works off a {@link Backlog}. It knows whether that work gets through. */
public final class BacklogEndpoint extends DefaultEndpoint {
    private final Backlog backlog;
    private final Pace pace;
    private final Signal signal;
    private volatile Runnable listener = () -> {};
    private volatile BooleanSupplier held = () -> false;
    private volatile @Nullable Worker worker;

    /** {@code signal} is raised when work is added. */
    public BacklogEndpoint(CamelContext context, String uri, Backlog backlog, Pace pace, Signal signal) {
        this.backlog = backlog;
        this.pace = pace;
        this.signal = signal;
        setCamelContext(context);
        setEndpointUri(uri);
    }

    /** The worker of the route that the exchange is on, for a step whose work has many pieces. */
    public static Worker workerOf(Exchange exchange) {
        return requireNonNull(((BacklogEndpoint) exchange.getFromEndpoint()).worker);
    }

    /** The listener runs when the work starts or ceases to fail. */
    public void onChange(Runnable action) {
        listener = action;
    }

    /** While this is true, the work stays in its store. */
    public void holdWhile(BooleanSupplier condition) {
        held = condition;
    }

    /** Why the work does not get through; empty if it does. */
    public Optional<Condition> problem() {
        return Optional.ofNullable(worker).flatMap(Worker::problem);
    }

    /** Says that another route is about to take over, so that stopping need not work off what waits. */
    public void handOver() {
        Optional.ofNullable(worker).ifPresent(Worker::leaveTheRest);
    }

    public void retryNow() {
        Optional.ofNullable(worker).ifPresent(Worker::retryNow);
    }

    Worker newWorker(BacklogConsumer consumer) {
        Worker fresh = new Worker(consumer, backlog, pace, signal, () -> listener.run(), held);
        worker = fresh;
        return fresh;
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        return new BacklogConsumer(this, processor);
    }

    @Override
    public Producer createProducer() {
        throw new UnsupportedOperationException("a backlog is filled through its store");
    }

    @Override
    public boolean isRemote() {
        return false;
    }
}
