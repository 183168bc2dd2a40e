package io.aligateway.sink;

import static java.util.Objects.requireNonNull;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.RetryLaterException;
import io.aligateway.backlog.StopRouteException;
import io.aligateway.destination.DeliveryFailure;
import io.aligateway.destination.Destination;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.journal.EventReader;
import io.aligateway.journal.Journal;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.Severity;
import io.aligateway.sql.Pending;
import io.aligateway.sql.StoreException;
import io.aligateway.state.Condition;
import io.aligateway.state.Streak;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The events that wait for a sink. It records what has become of each, and only then moves the sink's cursor. */
final class Deliveries implements Backlog {
    /** The exchange property that says whether the event matches the sink's {@code when}. */
    static final String WANTED = "wanted";

    /** The exchange property that says whether the event is within the sink's {@code maxAge}. */
    static final String FRESH = "fresh";

    private static final Logger LOG = LoggerFactory.getLogger(Deliveries.class);

    private static final Condition UNTRIED = Condition.starting("what waits has not been delivered yet");

    /** How far the route has come with an event. */
    private enum Stage {
        SELECTING,
        FORMATTING,
        SENDING
    }

    private final SinkPart part;
    private final Sink sink;
    private final EventReader reader;
    private final Destination destination;
    private final Formatter formatter;
    private final Streak givenUp = new Streak("messages were given up");
    private @Nullable Event event;
    private volatile boolean delivered;
    private Stage stage = Stage.SELECTING;
    private List<Finding> findings = List.of();

    /** The outage that the destination had when it was last tried. */
    private @Nullable String outage;

    /** What is wrong although no attempt is failing. */
    private volatile @Nullable Condition doubt;

    /** A sink that was not up with its old settings is not up with the new ones until a message that waits has got through. */
    Deliveries(SinkPart part, Destination destination) {
        this.doubt = part.wasInTrouble() ? UNTRIED : null;
        Journal journal = part.context().journal();
        this.part = part;
        this.sink = part.settings();
        this.reader = journal.reader(Sink.readerOf(sink.name()), sink.kinds());
        this.destination = destination;
        this.formatter =
                new Formatter(sink.shape(), journal, destination, part.context().camel());
    }

    boolean hasDelivered() {
        return delivered;
    }

    Pending backlog() {
        return reader.backlog();
    }

    Optional<Condition> problem() {
        return Optional.ofNullable(doubt).or(givenUp::problem);
    }

    @Override
    public @Nullable String next() {
        event = reader.waiting().stream().findFirst().orElse(null);
        stage = Stage.SELECTING;
        findings = List.of();
        if (event == null && UNTRIED.equals(doubt)) {
            doubt = null;
        }
        return event == null ? null : event.json();
    }

    /** An erase is never too old: the screen that it clears may have been delivered before the outage. */
    @Override
    public void describe(Exchange exchange) {
        Event current = requireNonNull(event);
        exchange.setProperty(
                FRESH,
                sink.maxAge() == null
                        || current.replayed()
                        || current.kind().equals(Kind.ERASE.key())
                        || !current.receivedAt().plus(sink.maxAge()).isBefore(Instant.now()));
    }

    void pick(Exchange exchange) {
        stage = Stage.FORMATTING;
        formatter.pick(requireNonNull(event), exchange);
    }

    void address(Exchange exchange) throws IOException {
        findings = formatter.finish(exchange.getMessage());
        stage = Stage.SENDING;
        Optional<Condition> problem = destination.problem();
        if (problem.isPresent()) {
            throw new IOException(problem.get().cause());
        }
        destination.address(requireNonNull(event), exchange.getMessage());
    }

    @Override
    public void completed(Exchange exchange) throws Exception {
        Exception failure = exchange.getException();
        // Neither says anything about the event or the destination.
        if (failure instanceof RejectedExecutionException
                || (failure instanceof StoreException && stage != Stage.SENDING)) {
            throw failure;
        }
        String outcome;
        if (stage == Stage.SENDING) {
            outcome = afterSending(exchange);
        } else if (failure != null) {
            outcome = giveUp(
                    "undeliverable",
                    "it cannot be formatted: "
                            + (failure instanceof IllegalArgumentException
                                    ? Failures.describe(failure)
                                    : failure.getClass().getSimpleName()));
        } else {
            outcome = passedOver(exchange);
        }
        reader.done(requireNonNull(event), outcome, findings);
    }

    private String passedOver(Exchange exchange) throws IOException {
        if (stage == Stage.SELECTING && !exchange.getProperty(WANTED, true, Boolean.class)) {
            return "filtered";
        }
        if (stage != Stage.SELECTING || exchange.getProperty(FRESH, Boolean.class)) {
            throw new IOException("its route ended before the message was sent");
        }
        // An outage that has been outwaited is not known to be over, unless a link says so.
        if (outage != null && destination.link().isEmpty()) {
            doubt = Condition.down(
                    "its last message has expired, and nothing has been tried since this failure: " + outage);
        }
        // A stale heartbeat is worth no entry.
        return requireNonNull(event).kind().equals(Kind.HEARTBEAT.key())
                ? "expired"
                : giveUp("expired", "it was older than the sink's maxAge when its turn came");
    }

    private String afterSending(Exchange exchange) throws IOException {
        try {
            Backlog.rethrow(exchange);
            destination.confirm(exchange);
        } catch (Exception e) {
            destination.abort();
            return judge(destination.meaningOf(e));
        }
        outage = null;
        doubt = null;
        givenUp.succeeded();
        delivered = true;
        part.countDelivery();
        findings.stream()
                .filter(finding -> finding.severity() == Severity.ERROR)
                .forEach(finding -> LOG.warn(
                        "{}: {} of message {} does not fit the format, and is left blank",
                        part.id(),
                        finding.field(),
                        requireNonNull(event).id()));
        return "delivered";
    }

    /** Gives the event up, or fails so that it comes again. */
    private String judge(DeliveryFailure failure) throws IOException {
        outage = failure.nature() == DeliveryFailure.Nature.OUTAGE ? failure.cause() : null;
        doubt = null;
        return switch (failure.nature()) {
            case MESSAGE -> giveUp("undeliverable", failure.cause());
            case OUTAGE -> throw new RetryLaterException(failure.cause(), failure.retryAfter());
            case CREDENTIALS ->
                throw new StopRouteException("the credentials are refused (" + failure.cause()
                        + "); once they are corrected, here or at the destination, reload");
        };
    }

    private String giveUp(String code, String cause) {
        part.reject(List.of(ErrorEntry.ofEvent(sink.name(), requireNonNull(event), code, cause)));
        givenUp.failed(cause);
        return code;
    }

    @Override
    public void release() {
        reader.save();
    }
}
