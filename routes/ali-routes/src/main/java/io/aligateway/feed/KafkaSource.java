package io.aligateway.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.journal.Origin;
import io.aligateway.kafka.KafkaUris;
import io.aligateway.kafka.RecordHeaders;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.PartRoutes;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Route;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.KafkaConsumer;
import org.apache.camel.component.kafka.TaskHealthState;
import org.apache.camel.component.kafka.consumer.KafkaManualCommit;
import org.jspecify.annotations.Nullable;

/** A Kafka topic. A record's offset is committed once the journal has the record. Gateways that give a feed the same name share its records. */
final class KafkaSource extends Source {
    /** A record whose route fails is read again from the last commit, and only the route commits. */
    private static final List<String> NEEDS = List.of(
            "autoCommitEnable=false",
            "allowManualCommit=true",
            "breakOnFirstError=true",
            "batching=false",
            "valueDeserializer=org.apache.kafka.common.serialization.ByteArrayDeserializer");

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");
    private static final Pattern TIME = Pattern.compile("2\\d{3}-.*Z");
    private static final Pattern OUR_ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** How long a first connection may take before the lack of one is worth an alarm. */
    private static final Duration FIRST_CONNECTION = Duration.ofSeconds(15);

    private final long opened = System.nanoTime();
    private volatile Supplier<@Nullable Route> route = () -> null;
    private volatile boolean wasConnected;
    private volatile @Nullable KafkaPollFailures failures;

    KafkaSource(String uri) {
        super(uri);
    }

    @Override
    public String withDefaults(String feed) {
        return KafkaUris.with(
                uri,
                NEEDS,
                List.of("groupId=ali-gateway-" + feed, "autoOffsetReset=earliest", "sessionTimeoutMs=10000"));
    }

    @Override
    String kind() {
        return "kafka";
    }

    /** Of a component of its own, since that is where Camel keeps what to do about a failed poll. */
    @Override
    ExternalEndpoint endpoint(FeedPart feed) throws Exception {
        CamelContext camel = feed.context().camel();
        KafkaPollFailures own = new KafkaPollFailures(place -> feed.context()
                .journal()
                .append(
                        feed.id().name(),
                        place,
                        Frame.damaged(
                                new byte[0], 0, Damage.NOISE, "the record is damaged in Kafka, and cannot be read"),
                        new Origin(
                                UUID.nameUUIDFromBytes(("damaged " + place).getBytes(UTF_8))
                                        .toString(),
                                feed.id().name(),
                                Timestamps.now())));
        failures = own;
        KafkaComponent component = new KafkaComponent(camel);
        component.setConfiguration(camel.getComponent("kafka", KafkaComponent.class)
                .getConfiguration()
                .copy());
        component.setKafkaClientFactory(own);
        component.setPollExceptionStrategy(own);
        component.start();
        return new ExternalEndpoint(uri, component.createEndpoint(uri));
    }

    @Override
    PartRoutes.Steps open(FeedPart feed, Endpoint endpoint, Runnable stored) {
        route = () -> endpoint.getCamelContext().getRoute(feed.intakeRoute());
        return steps -> steps.to(feed.store(FeedPart.FRAMES, exchange -> {
                    store(feed, exchange.getMessage());
                    stored.run();
                }))
                .process(KafkaSource::commit)
                .description("Commit the offset");
    }

    @Override
    Optional<Condition> condition() {
        Route running = route.get();
        if (running == null || !(running.getConsumer() instanceof KafkaConsumer consumer)) {
            return Optional.empty();
        }
        Optional<Condition> failed = Optional.ofNullable(failures).flatMap(KafkaPollFailures::condition);
        if (failed.isPresent()) {
            return failed;
        }
        List<TaskHealthState> tasks = consumer.healthStates();
        if (tasks.stream().anyMatch(TaskHealthState::isTerminated)) {
            return Optional.of(
                    Condition.stopped("the thread that reads from Kafka has ended; a reload starts it again"));
        }
        if (tasks.stream().allMatch(TaskHealthState::isReady)) {
            wasConnected = true;
            return Optional.empty();
        }
        return Optional.of(new Condition(
                State.DOWN,
                "it has no connection to the brokers at "
                        + consumer.getEndpoint().getConfiguration().getBrokers(),
                !wasConnected && System.nanoTime() - opened < FIRST_CONNECTION.toNanos()));
    }

    /** If this fails, Camel connects anew and reads from the last commit. */
    private static void store(FeedPart feed, Message message) throws InterruptedException {
        String name = feed.id().name();
        String place = message.getHeader(KafkaConstants.TOPIC) + " partition "
                + message.getHeader(KafkaConstants.PARTITION) + " offset " + message.getHeader(KafkaConstants.OFFSET);
        byte[] value = requireNonNullElse(message.getBody(byte[].class), new byte[0]);
        try {
            feed.context()
                    .journal()
                    .append(name, place, whole(feed.settings().decoder(), value), origin(name, message, place));
        } catch (StoreException e) {
            Thread.sleep(PAUSE.toMillis());
            throw e;
        }
    }

    /** Commits once for each partition of a poll, at its last record. What comes again is known by its id. */
    private static void commit(Exchange exchange) {
        Message message = exchange.getMessage();
        if (message.getHeader(KafkaConstants.LAST_RECORD_BEFORE_COMMIT, true, Boolean.class)) {
            message.getHeader(KafkaConstants.MANUAL_COMMIT, KafkaManualCommit.class)
                    .commit();
        }
    }

    /** A record from some other program has none of our headers. Its id is then made of its place, and so is the same each time too. */
    private static Origin origin(String feed, Message message, String place) {
        String id = text(message, RecordHeaders.ID);
        String key = text(message, KafkaConstants.KEY);
        String identity = place + " " + message.getHeader(KafkaConstants.TIMESTAMP);
        return new Origin(
                OUR_ID.matcher(id).matches()
                        ? id
                        : UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString(),
                NAME.matcher(key).matches() ? key : feed,
                time(text(message, RecordHeaders.RECEIVED_AT)));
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
