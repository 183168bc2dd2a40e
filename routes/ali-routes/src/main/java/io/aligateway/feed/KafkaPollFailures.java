package io.aligateway.feed;

import static java.util.Objects.requireNonNull;

import io.aligateway.state.Condition;
import io.aligateway.state.State;
import io.aligateway.text.Failures;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.component.kafka.DefaultKafkaClientFactory;
import org.apache.camel.component.kafka.PollExceptionStrategy;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.jspecify.annotations.Nullable;

/**
 * What a feed does when a poll of Kafka fails. It tries again, and passes over only a record that is damaged for good, once the journal
 * has a note of it. Camel's own strategies pass over a record on every partition, or end the thread.
 */
final class KafkaPollFailures extends DefaultKafkaClientFactory implements PollExceptionStrategy {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** Between two refusals, a poll may well return nothing and no error. */
    private static final Duration UNTIL_FORGOTTEN = Duration.ofSeconds(5);

    /** Damage that was done on the way does not come again. */
    private static final int FETCHES = 3;

    private static final Pattern DAMAGE = Pattern.compile(
            "(?:next record from|corrupt message when fetching offset \\d+ for topic-partition) ([\\w.-]+)-(\\d+)\\b");

    private record Failure(Condition condition, long nanos) {}

    /** One of the feed's consumers, with the place at which it last met damage. */
    private static final class Reader {
        final Consumer<?, ?> consumer;
        String damagedAt = "";
        int fetches;
        boolean loginRefused;

        Reader(Consumer<?, ?> consumer) {
            this.consumer = consumer;
        }
    }

    /** Camel makes each consumer on the thread that polls it. */
    @SuppressWarnings("ThreadLocalUsage") // it belongs to one feed, and goes with that feed's threads
    private final ThreadLocal<@Nullable Reader> readers = new ThreadLocal<>();

    private final java.util.function.Consumer<String> damaged;
    private volatile @Nullable Failure last;

    /** {@code damaged} is told the place of a record that is about to be passed over. */
    KafkaPollFailures(java.util.function.Consumer<String> damaged) {
        this.damaged = damaged;
    }

    Optional<Condition> condition() {
        return Optional.ofNullable(last)
                .filter(failure -> failure.condition().state() == State.STOPPED
                        || System.nanoTime() - failure.nanos() < UNTIL_FORGOTTEN.toNanos())
                .map(Failure::condition);
    }

    @Override
    public Consumer<?, ?> getConsumer(Properties properties) {
        Consumer<?, ?> consumer = super.getConsumer(properties);
        readers.set(new Reader(consumer));
        last = null;
        return consumer;
    }

    @Override
    public boolean canContinue() {
        Reader reader = readers.get();
        return reader == null || !reader.loginRefused;
    }

    @Override
    public void handle(long ignored, Exception failure) {
        Reader reader = requireNonNull(readers.get());
        if (failure instanceof AuthenticationException) {
            reader.loginRefused = true;
            report(Condition.stopped("the brokers refuse its login; a reload tries again"));
            return;
        }
        try {
            Optional<TopicPartition> partition = damagedPartition(failure);
            if (partition.isPresent()) {
                fetchAgainOrPass(reader, partition.get());
                return;
            }
            report(Condition.down("Kafka cannot be read: " + Failures.describe(failure)));
        } catch (RuntimeException e) {
            report(Condition.down("a damaged record cannot be passed over: " + Failures.describe(e)));
        }
        LockSupport.parkNanos(PAUSE.toNanos());
    }

    private void fetchAgainOrPass(Reader reader, TopicPartition partition) {
        long offset = reader.consumer.position(partition);
        String place = partition.topic() + " partition " + partition.partition() + " offset " + offset;
        reader.fetches = place.equals(reader.damagedAt) ? reader.fetches + 1 : 1;
        reader.damagedAt = place;
        if (reader.fetches >= FETCHES) {
            damaged.accept(place);
            offset++;
        }
        reader.consumer.seek(partition, offset);
    }

    private static Optional<TopicPartition> damagedPartition(Exception failure) {
        if (failure instanceof RecordDeserializationException unreadable) {
            return Optional.of(unreadable.topicPartition());
        }
        Matcher named = DAMAGE.matcher(Failures.describe(failure));
        return named.find()
                ? Optional.of(new TopicPartition(named.group(1), Integer.parseInt(named.group(2))))
                : Optional.empty();
    }

    private void report(Condition condition) {
        last = new Failure(condition, System.nanoTime());
    }
}
