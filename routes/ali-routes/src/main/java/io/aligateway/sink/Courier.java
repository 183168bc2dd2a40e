package io.aligateway.sink;

import static java.util.Objects.requireNonNull;

import io.aligateway.alarm.Alarms;
import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Halt;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.journal.EventReader;
import io.aligateway.kafka.KafkaRecords;
import io.aligateway.kafka.KafkaUris;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.Severity;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of a sink's route, and the backlog that feeds it. */
final class Courier implements Backlog {

    /** The exchange property that says what becomes of the event. */
    static final String OUTCOME = "AliOutcome";

    /** The exchange property with the entries for the error channel, if the event is given up on. */
    static final String ERROR = "AliError";

    static final String DELIVERED = "delivered";

    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

    private final Sink sink;
    private final EventReader reader;
    private final SinkStatus status;
    private final Predicate when;
    private final Formatter formatter;
    private final @Nullable Alarms alarms;
    private @Nullable Event event;
    private List<Finding> findings = List.of();

    /** {@code alarms} is null for a link, which raises its own. */
    Courier(
            Sink sink,
            EventReader reader,
            SinkStatus status,
            Predicate when,
            Formatter formatter,
            @Nullable Alarms alarms) {
        this.sink = sink;
        this.reader = reader;
        this.status = status;
        this.when = when;
        this.formatter = formatter;
        this.alarms = alarms;
    }

    @Override
    public @Nullable String next() {
        event = reader.waiting().stream().findFirst().orElse(null);
        return event == null ? null : event.json();
    }

    @Override
    public void release() {
        reader.save();
    }

    /** Decides whether the event is to be sent, and makes its body. */
    void prepare(Exchange exchange) throws IOException {
        Event current = requireNonNull(event);
        findings = List.of();
        try {
            if (!when.matches(exchange)) {
                exchange.setProperty(OUTCOME, "filtered");
            } else if (isStale(current)) {
                giveUp(exchange, "expired", "it was older than the sink's maxAge when its turn came");
            } else {
                findings = formatter.format(current, exchange);
                if (KafkaUris.isOne(sink.uri())) {
                    KafkaRecords.address(current, exchange.getMessage());
                }
                exchange.setProperty(OUTCOME, DELIVERED);
            }
        } catch (StoreException journalIsAway) {
            throw journalIsAway;
        } catch (RuntimeException e) {
            giveUp(
                    exchange,
                    "undeliverable",
                    "it cannot be formatted: "
                            + (e instanceof IllegalArgumentException
                                    ? Failures.describe(e)
                                    : e.getClass().getSimpleName()));
        }
    }

    /** An erase is never too old: the screen that it clears may have been delivered before the outage. */
    private boolean isStale(Event current) {
        return sink.maxAge() != null
                && !current.replayed()
                && !current.kind().equals(Kind.ERASE.key())
                && current.receivedAt().plus(sink.maxAge()).isBefore(Instant.now());
    }

    /** Gives the event up, or fails the exchange so that it comes again. */
    void judge(Exchange exchange) throws IOException {
        Trouble trouble = Trouble.of(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class));
        if (trouble.nature() == Trouble.Nature.MESSAGE) {
            giveUp(exchange, "undeliverable", trouble.cause());
        } else if (trouble.nature() == Trouble.Nature.OUTAGE) {
            change(SinkStatus.State.DOWN, trouble.cause());
            throw new IOException(trouble.cause());
        } else {
            String remedy = "the credentials are refused (" + trouble.cause()
                    + "); correct them and restart the gateway, or start the route in Hawtio to try again";

            change(SinkStatus.State.STOPPED, remedy);
            throw new Halt(remedy);
        }
    }

    void finish(Exchange exchange) {
        String outcome = exchange.getProperty(OUTCOME, String.class);
        if (outcome.equals(DELIVERED)) {
            status.countDelivery();
            change(SinkStatus.State.UP, "");
            findings.stream()
                    .filter(finding -> finding.severity() == Severity.ERROR)
                    .forEach(finding -> LOG.warn(
                            "sink {}: {} of message {} does not fit the format, and is left blank",
                            sink.name(),
                            finding.field(),
                            requireNonNull(event).id()));
        }
        reader.done(requireNonNull(event), outcome, findings);
    }

    /** A stale heartbeat is worth no entry. */
    private void giveUp(Exchange exchange, String code, String cause) {
        Event current = requireNonNull(event);
        exchange.setProperty(OUTCOME, code);
        if (!code.equals("expired") || !current.kind().equals(Kind.HEARTBEAT.key())) {
            exchange.setProperty(ERROR, List.of(ErrorEntry.ofEvent(sink.name(), current, code, cause)));
        }
    }

    private void change(SinkStatus.State state, String detail) {
        if (status.change(state, detail) && alarms != null) {
            alarms.raise("sink", sink.name(), state.key(), detail.isEmpty() ? "messages are delivered again" : detail);
        }
    }
}
