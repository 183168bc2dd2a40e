package io.aligateway.backlog;

import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes a backlog's work on one thread. Work that fails is tried again, with back-off, for ever: nothing overtakes it. */
final class BacklogConsumer extends DefaultConsumer {

    private static final Logger LOG = LoggerFactory.getLogger(BacklogConsumer.class);

    /** Work that another process adds raises no signal here. */
    private static final Duration LOOK_ANYWAY = Duration.ofSeconds(1);

    private static final Duration DRAIN = Duration.ofSeconds(5);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(12);

    private final Backlog backlog;
    private final Signal signal;
    private @Nullable ExecutorService thread;
    private CountDownLatch stopping = new CountDownLatch(1);

    BacklogConsumer(Endpoint endpoint, Processor processor, Backlog backlog, Signal signal) {
        super(endpoint, processor);
        this.backlog = backlog;
        this.signal = signal;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        stopping = new CountDownLatch(1);
        thread =
                getEndpoint().getCamelContext().getExecutorServiceManager().newSingleThreadExecutor(this, getRouteId());
        thread.execute(this::work);
    }

    @Override
    protected void doStop() throws Exception {
        stopping.countDown();
        signal.raise();
        if (thread != null) {
            thread.shutdown();
            thread.awaitTermination(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            getEndpoint().getCamelContext().getExecutorServiceManager().shutdownNow(thread);
        }
        backlog.release();
        super.doStop();
    }

    private void work() {
        Backoff backoff = new Backoff();
        Troubles troubles = Troubles.of(getEndpoint().getCamelContext());
        troubles.clear(getRouteId());
        try {
            while (stopping.getCount() > 0) {
                long signals = signal.count();
                try {
                    boolean worked = routeNext();
                    if (backoff.reset()) {
                        troubles.clear(getRouteId());
                        LOG.info("{} works again", getRouteId());
                    }
                    if (!worked) {
                        signal.awaitAfter(signals, LOOK_ANYWAY);
                    }
                } catch (Halt halt) {
                    LOG.error("{} is stopped: {}", getRouteId(), halt.getMessage());
                    new Thread(this::stopRoute, "halt-" + getRouteId()).start();
                    return;
                } catch (InterruptedException e) {
                    throw e;
                } catch (Exception e) {
                    backlog.failed();
                    troubles.set(getRouteId(), Failures.describe(e));
                    if (backoff.isNews(Failures.describe(e))) {
                        LOG.warn("{} is held up, and will keep trying: {}", getRouteId(), Failures.describe(e));
                    }
                    stopping.await(backoff.next().toMillis(), TimeUnit.MILLISECONDS);
                }
            }
            if (!backoff.reset()) {
                drain();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** On another thread, since stopping a route waits for this one. */
    private void stopRoute() {
        try {
            getEndpoint().getCamelContext().getRouteController().stopRoute(getRouteId());
        } catch (Exception e) {
            LOG.debug("{} could not be marked as stopped: {}", getRouteId(), Failures.describe(e));
        }
    }

    private void drain() {
        long deadline = System.nanoTime() + DRAIN.toNanos();
        try {
            boolean more = backlog.isDrainedOnStop();
            while (more && System.nanoTime() < deadline) {
                more = routeNext();
            }
        } catch (Exception e) {
            LOG.warn("{} leaves work for the next start: {}", getRouteId(), Failures.describe(e));
        }
    }

    private boolean routeNext() throws Exception {
        Object work = backlog.next();
        if (work == null) {
            return false;
        }
        Exchange exchange = createExchange(false);
        try {
            exchange.getMessage().setBody(work);
            getProcessor().process(exchange);
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
            return true;
        } finally {
            releaseExchange(exchange, false);
        }
    }
}
