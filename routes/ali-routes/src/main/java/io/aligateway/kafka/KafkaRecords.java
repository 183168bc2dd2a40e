package io.aligateway.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.journal.Origin;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import io.aligateway.model.AliFormatException;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Route;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.KafkaConsumer;
import org.apache.camel.component.kafka.TaskHealthState;
import org.apache.camel.component.kafka.consumer.KafkaManualCommit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The steps of a feed from Kafka. A record's key is the feed at which its message first arrived, so that one feed's
 * messages stay in one partition, in order. Its headers have the message's id and time.
 */
public final class KafkaRecords {

    private static final Logger LOG = LoggerFactory.getLogger(KafkaRecords.class);
    private static final String ID = "Idempotency-Key";
    private static final String RECEIVED_AT = "Ali-Received-At";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");
    private static final Pattern TIME = Pattern.compile("2\\d{3}-.*Z");
    private static final Pattern OUR_ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final String feed;
    private final Journal journal;
    private final Runnable stored;

    /** {@code stored} runs whenever a frame has been. */
    public KafkaRecords(String feed, Journal journal, Runnable stored) {
        this.feed = feed;
        this.journal = journal;
        this.stored = stored;
    }

    /** Gives a sink's message its key and its time. Every sink's message has the id already. */
    public static void address(Event event, Message message) {
        message.setHeader(KafkaConstants.KEY, event.source());
        message.setHeader(RECEIVED_AT, Timestamps.text(event.receivedAt()));
    }

    /** Why a route from Kafka gets nothing; empty if it does, and for any other route. */
    public static Optional<String> trouble(Route route) {
        return route.getConsumer() instanceof KafkaConsumer consumer
                        && !consumer.healthStates().stream().allMatch(TaskHealthState::isReady)
                ? Optional.of("it has no connection to the brokers at "
                        + consumer.getEndpoint().getConfiguration().getBrokers())
                : Optional.empty();
    }

    /** If this fails, Camel connects anew and reads from the last commit. */
    public void store(Exchange exchange) throws InterruptedException {
        Message message = exchange.getMessage();
        String place = message.getHeader(KafkaConstants.TOPIC) + " partition "
                + message.getHeader(KafkaConstants.PARTITION) + " offset " + message.getHeader(KafkaConstants.OFFSET);
        byte[] value = requireNonNullElse(message.getBody(byte[].class), new byte[0]);
        try {
            journal.append(feed, place, frame(value), origin(message, place));
        } catch (StoreException e) {
            LOG.warn("feed {}: {} is left with Kafka, and will be read again: {}", feed, place, Failures.describe(e));
            Thread.sleep(PAUSE.toMillis());
            throw e;
        }
        stored.run();
    }

    /** Commits once for each partition of a poll, at its last record. What comes again is known by its id. */
    public void commit(Exchange exchange) {
        Message message = exchange.getMessage();
        if (message.getHeader(KafkaConstants.LAST_RECORD_BEFORE_COMMIT, true, Boolean.class)) {
            message.getHeader(KafkaConstants.MANUAL_COMMIT, KafkaManualCommit.class)
                    .commit();
        }
    }

    /** JSON is kept as it came. Anything else must be one spill, or is kept whole as damaged. */
    private static Frame frame(byte[] value) {
        if (Encoding.decode(value).stripLeading().startsWith("{")) {
            return Frame.sound(value, 0);
        }
        try {
            Frame spill = FrameReader.single(value);
            return spill.damage() == null ? spill : Frame.damaged(value, 0, spill.damage(), spill.cause());
        } catch (AliFormatException e) {
            return Frame.damaged(value, 0, Damage.NOISE, "a record must hold one spill, or one message as JSON");
        }
    }

    /** A record from some other program has none of ours. Its id is then made of its place, and so is the same each time too. */
    private Origin origin(Message message, String place) {
        String id = text(message, ID);
        String key = text(message, KafkaConstants.KEY);
        String identity = place + " " + message.getHeader(KafkaConstants.TIMESTAMP);
        return new Origin(
                OUR_ID.matcher(id).matches()
                        ? id
                        : UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString(),
                NAME.matcher(key).matches() ? key : feed,
                time(text(message, RECEIVED_AT)));
    }

    private static Instant time(String header) {
        try {
            return TIME.matcher(header).matches()
                    ? Instant.parse(header).truncatedTo(ChronoUnit.MILLIS)
                    : Timestamps.now();
        } catch (DateTimeParseException notOurs) {
            return Timestamps.now();
        }
    }

    private static String text(Message message, String header) {
        Object value = message.getHeader(header, "");
        return value instanceof byte[] bytes ? new String(bytes, UTF_8) : value.toString();
    }
}
