package io.aligateway.backlog;

import io.aligateway.state.Condition;
import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes a backlog's work, from one start of its route to the stop. Work that fails is tried again for ever: nothing overtakes it. */
public final class Worker implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration DRAIN = Duration.ofSeconds(5);

    /** A hundred decoders at once would leave the ACKs a hundredth of the machine. */
    private static final Semaphore PROCESSORS =
            new Semaphore(Math.max(Runtime.getRuntime().availableProcessors() / 2, 1), true);

    private final BacklogConsumer consumer;
    private final Backlog backlog;
    private final Pace pace;
    private final Signal signal;
    private final Runnable listener;
    private final BooleanSupplier held;
    private volatile boolean stopping;
    private final Signal retry = new Signal();
    private volatile @Nullable Condition problem;
    private volatile @Nullable Long busySince;
    private volatile boolean drains;
    private volatile boolean dismissed;
    private volatile boolean interrupted;

    Worker(
            BacklogConsumer consumer,
            Backlog backlog,
            Pace pace,
            Signal signal,
            Runnable listener,
            BooleanSupplier held) {
        this.held = held;
        this.consumer = consumer;
        this.backlog = backlog;
        this.pace = pace;
        this.signal = signal;
        this.listener = listener;
        this.drains = pace.drains();
    }

    /** Whether long work should break off, at a point from which it can go on later. */
    public boolean shouldBreakOff() {
        return stopping || held.getAsBoolean();
    }

    private boolean isStopping() {
        return stopping;
    }

    /** Says that a piece of the current work is done. */
    public void progressed() {
        busySince = System.nanoTime();
        report(null);
    }

    /** An attempt that hangs now says more than the failure of the one before. */
    Optional<Condition> problem() {
        Long since = busySince;
        return since != null && System.nanoTime() - since > pace.limit().toNanos()
                ? Optional.of(Condition.down("its backlog has not moved for " + pace.limitInWords() + ": the route "
                        + consumer.getRouteId() + " waits for an answer"))
                : Optional.ofNullable(problem);
    }

    void retryNow() {
        retry.raise();
    }

    void leaveTheRest() {
        drains = false;
    }

    /** Says whether its thread is to be interrupted: an attempt at work that keeps failing is not worth waiting for. */
    boolean askToStop() {
        interrupted = problem().isPresent();
        stopping = true;
        retry.raise();
        signal.raise();
        return interrupted;
    }

    /** Whatever it still has in hand is no longer recorded, since another worker may have the backlog by then. */
    void dismiss() throws IOException {
        dismissed = true;
        backlog.release();
    }

    @Override
    public void run() {
        Condition end = Condition.stopped(
                "the thread of the route " + consumer.getRouteId() + " has ended; a reload starts it again");
        try {
            work();
        } catch (StopRouteException e) {
            end = Condition.stopped(Failures.describe(e));
            consumer.stopRouteLater();
            problem = end;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (!isStopping()) {
                problem = end;
                listener.run();
            }
        }
    }

    private void work() throws InterruptedException {
        Backoff backoff = new Backoff();
        for (long retries = retry.count(), signals = signal.count();
                !isStopping();
                retries = retry.count(), signals = signal.count()) {
            try {
                if (held.getAsBoolean()) {
                    backlog.release();
                    retry.awaitAfter(retries, pace.pause());
                    continue;
                }
                long start = System.nanoTime();
                boolean worked = routeNext();
                backoff.reset();
                report(null);
                retry.awaitAfter(retries, pace.spacing().minusNanos(System.nanoTime() - start));
                if (!worked) {
                    signal.awaitAfter(signals, pace.pause());
                }
            } catch (StopRouteException | InterruptedException e) {
                throw e;
            } catch (Exception e) {
                backlog.failed();
                report(Condition.down(Failures.describe(e)));
                Duration asked = e instanceof RetryLaterException later ? later.pause() : Duration.ZERO;
                retry.awaitAfter(retries, Collections.max(List.of(backoff.next(), asked)));
            }
        }
        if (!backoff.reset() && !interrupted) {
            drain();
        }
    }

    private void report(@Nullable Condition latest) {
        if (!Objects.equals(latest, problem)) {
            problem = latest;
            listener.run();
        }
    }

    private void drain() {
        long deadline = System.nanoTime() + DRAIN.toNanos();
        try {
            boolean more = drains;
            while (more && !dismissed && System.nanoTime() < deadline) {
                more = routeNext();
            }
        } catch (Exception e) {
            LOG.warn("{} leaves work for the next start: {}", consumer.getRouteId(), Failures.describe(e));
        }
    }

    private boolean routeNext() throws Exception {
        // The limit is not kept if that takes long, so that work which hangs holds up no other backlog.
        boolean counted =
                pace == Pace.COMPUTING && PROCESSORS.tryAcquire(pace.pause().toMillis(), TimeUnit.MILLISECONDS);
        busySince = System.nanoTime();
        try {
            Object work = backlog.next();
            // Work that has come since the part was paused must not slip through.
            if (work == null || held.getAsBoolean()) {
                return false;
            }
            route(work);
            return true;
        } finally {
            busySince = null;
            PROCESSORS.release(counted ? 1 : 0);
        }
    }

    private void route(Object work) throws Exception {
        Exchange exchange = consumer.createExchange(false);
        try {
            exchange.getMessage().setBody(work);
            backlog.describe(exchange);
            consumer.getProcessor().process(exchange);
            if (!dismissed && !(interrupted && exchange.getException() != null)) {
                backlog.completed(exchange);
            }
        } finally {
            consumer.releaseExchange(exchange, false);
        }
    }
}
