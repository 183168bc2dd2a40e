package io.aligateway.part;

import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import io.aligateway.tree.Trees;
import io.aligateway.wire.Backoff;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells of each change of a part's state: in the log, and as an event of kind {@code link}, which a sink can forward. The
 * events are stored by a thread of their own, so that no link waits for that, and one about the journal is stored once it can be.
 */
public final class Announcer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    private static final int MAX_WAITING = 10_000;
    private static final Duration LAST_WRITES = Duration.ofSeconds(2);

    private final Journal journal;
    private final ThreadPoolExecutor writer = thread("state-events");

    /** A link's change is seen on the event loop of all links, which a log that nobody reads must not block. */
    private final ThreadPoolExecutor logger = thread("state-log");

    public Announcer(Journal journal) {
        this.journal = journal;
    }

    private static ThreadPoolExecutor thread(String name) {
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MAX_WAITING),
                task -> new Thread(task, name),
                new ThreadPoolExecutor.DiscardOldestPolicy());
    }

    void announce(PartId part, Condition condition) {
        String line =
                part + " is " + condition.state().key() + (condition.cause().isEmpty() ? "" : ": " + condition.cause());
        if (condition.state() == State.UP || condition.cause().startsWith("waiting")) {
            logger.execute(() -> LOG.info("{}", line));
        } else {
            logger.execute(() -> LOG.warn("{}", line));
        }
        publish(part, condition);
    }

    /** As an event alone, for what the log tells of in other words. */
    void publish(PartId part, Condition condition) {
        Event event = Event.of(
                UUID.randomUUID().toString(),
                "link",
                part.name(),
                Timestamps.now(),
                null,
                Trees.of(
                        "kind",
                        "link",
                        "role",
                        part.role().key(),
                        "link",
                        part.name(),
                        "state",
                        condition.state().key(),
                        "message",
                        condition.cause().isEmpty() ? "it works again" : condition.cause()));
        writer.execute(() -> store(event));
    }

    /** Only the journal's own probe finds out that it is back, so that these attempts do not queue up before calls. */
    private void store(Event event) {
        Backoff backoff = new Backoff();
        try {
            while (journal.lastFailure() != null || !tryToStore(event)) {
                Thread.sleep(backoff.next().toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean tryToStore(Event event) {
        try {
            journal.add(event);
            return true;
        } catch (StoreException e) {
            return false;
        }
    }

    /** Stores what still waits, unless that takes too long. */
    @Override
    public void close() {
        writer.shutdown();
        logger.shutdown();
        try {
            logger.awaitTermination(LAST_WRITES.toMillis(), TimeUnit.MILLISECONDS);
            writer.awaitTermination(LAST_WRITES.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            writer.shutdownNow();
            logger.shutdownNow();
        }
    }
}
