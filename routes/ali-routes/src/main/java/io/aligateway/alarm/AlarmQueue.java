package io.aligateway.alarm;

import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The notices that wait for one recipient, with the thread that sends them in order. One that hangs delays no other. */
final class AlarmQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmQueue.class);
    private static final int MAX_WAITING = 100;

    /** A mail server takes quick retries for an attack, so these pauses are longer than a sink's: up to 30 s. */
    private static final int PATIENCE = 6;

    /** Long enough for no account to be locked. */
    private static final Duration AFTER_REFUSAL = Duration.ofMinutes(15);

    private static final Duration LAST_ATTEMPT = Duration.ofSeconds(2);

    private final Recipient recipient;
    private final ThreadPoolExecutor sender = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_WAITING),
            AlarmQueue::newThread,
            new ThreadPoolExecutor.DiscardOldestPolicy());
    private volatile @Nullable String failure;

    AlarmQueue(Recipient recipient) {
        this.recipient = recipient;
    }

    /** One that waits for a mail server must not keep the process from ending. */
    private static Thread newThread(Runnable task) {
        Thread thread = new Thread(task, "alarm-sender");
        thread.setDaemon(true);
        return thread;
    }

    void add(Notice notice) {
        sender.execute(() -> deliver(notice));
    }

    int length() {
        return sender.getQueue().size() + sender.getActiveCount();
    }

    Optional<String> problem() {
        return Optional.ofNullable(failure).map(cause -> recipient + " gets none: " + cause);
    }

    private void deliver(Notice notice) {
        Backoff backoff = new Backoff();
        try {
            while (true) {
                try {
                    recipient.send(notice);
                    failure = null;
                    LOG.info("alarms: sent to {}: {}", recipient, notice.subject());
                    return;
                } catch (IOException | RuntimeException e) {
                    failure = Failures.describe(e);
                    Thread.sleep((e instanceof MailRecipient.RefusedException
                                    ? AFTER_REFUSAL
                                    : backoff.next().multipliedBy(PATIENCE))
                            .toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** What waits for a recipient that works is still sent. */
    @Override
    public void close() {
        sender.shutdown();
        try {
            if (!sender.awaitTermination(failure == null ? LAST_ATTEMPT.toMillis() : 0, TimeUnit.MILLISECONDS)
                    && length() > 0) {
                LOG.warn("alarms: {} messages are not sent to {}", length(), recipient);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            sender.shutdownNow();
        }
    }
}
