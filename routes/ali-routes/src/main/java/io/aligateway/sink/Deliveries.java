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
import io.aligateway.journal.Resends;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.Severity;
import io.aligateway.sql.Pending;
import io.aligateway.sql.StoreException;
import io.aligateway.state.Condition;
import io.aligateway.state.Streak;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The events that wait for a sink: the live ones, and whenever there are none, those that are resent. It records what has become of
 * each, and only then moves on.
 */
final class Deliveries implements Backlog {
    /** The exchange property that says whether the event matches the sink's {@code when}. */
    static final String WANTED = "wanted";

    /** The exchange property that says whether the event is within the sink's {@code maxAge}. */
    static final String FRESH = "fresh";

    static final String DELIVERED = "delivered";

    private static final Duration LONGEST_ATTEMPT = Duration.ofSeconds(60);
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
    private final Resending resending;

    /** The event in hand; null between attempts. */
    private @Nullable Event event;

    /** The request that the event in hand is part of; null for a live one. */
    private Resends.@Nullable Resend resend;

    private volatile @Nullable Blocker blocker;
    private volatile @Nullable Blocker resendBlocker;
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
        this.resending = new Resending(journal.resends(), sink, destination.resendInterval());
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

    Optional<Condition> resendProblem() {
        return Optional.ofNullable(resendBlocker)
                .map(blocked -> Condition.down("a message that is resent fails: " + blocked.cause()));
    }

    Optional<Blocker> blocker() {
        return Optional.ofNullable(blocker).or(() -> Optional.ofNullable(resendBlocker));
    }

    long position() {
        return reader.position();
    }

    /** Says that a resend has been added or cancelled. */
    synchronized void resendsChanged() {
        resending.look();
        if (part.resends().isEmpty()) {
            resendBlocker = null;
        }
    }

    @Override
    public synchronized @Nullable String next() {
        putDown();
        Event live = reader.waiting().stream().findFirst().orElse(null);
        Resending.Turn turn = live == null ? resending.next() : null;
        event = turn == null ? live : turn.event();
        resend = turn == null ? null : turn.resend();
        stage = Stage.SELECTING;
        findings = List.of();
        if (event == null && UNTRIED.equals(doubt)) {
            doubt = null;
        }
        return event == null ? null : event.json();
    }

    /** Gives up the message that keeps failing, once the attempt that is under way has failed too. */
    synchronized Blocker skip(@Nullable String id, String who) throws InterruptedException {
        Blocker blocked = blocker()
                .filter(found -> id == null || found.event().id().equals(id))
                .orElseThrow(() -> new IllegalStateException(
                        (id == null ? "no message" : "that message no longer") + " blocks the sink " + sink.name()));
        long deadline = System.nanoTime() + LONGEST_ATTEMPT.toNanos();
        while (event != null && event.seq() == blocked.event().seq()) {
            if (deadline - System.nanoTime() <= 0) {
                throw new IllegalStateException("an attempt to deliver the message is still under way; try again");
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (blocker().filter(now -> now.event().seq() == blocked.event().seq()).isEmpty()) {
            throw new IllegalStateException("the message has got through meanwhile, and nothing is skipped");
        }
        enterError(
                blocked.event(),
                blocked.resend(),
                "skipped",
                who + " skipped it after this failure: " + blocked.cause());
        finish(blocked.event(), blocked.resend(), "skipped", List.of());
        reader.save();
        return blocked;
    }

    /** An erase is never too old: the screen that it clears may have been delivered before the outage. */
    @Override
    public void describe(Exchange exchange) {
        Event current = requireNonNull(event);
        exchange.setProperty(
                FRESH,
                sink.maxAge() == null
                        || current.replayed()
                        || resend != null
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
    public synchronized void completed(Exchange exchange) throws Exception {
        Event current = requireNonNull(event);
        try {
            finish(current, resend, outcomeOf(exchange), findings);
        } catch (IOException | StopRouteException e) {
            if (resend == null) {
                blocker = Blocker.after(blocker, current, null, Failures.describe(e));
                throw e;
            }
            if (part.resends().stream()
                    .anyMatch(open -> open.number() == requireNonNull(resend).number())) {
                resendBlocker = Blocker.after(resendBlocker, current, resend, Failures.describe(e));
            }
            if (e instanceof StopRouteException) {
                throw e;
            }
            resending.failed(e instanceof RetryLaterException later ? later.pause() : Duration.ZERO);
        } finally {
            putDown();
        }
    }

    private void finish(Event done, Resends.@Nullable Resend request, String outcome, List<Finding> lost) {
        if (request == null) {
            blocker = null;
            reader.done(done, outcome, lost);
        } else {
            resendBlocker = null;
            resending.done(request, done, outcome, lost);
        }
    }

    private void putDown() {
        event = null;
        notifyAll();
    }

    private String outcomeOf(Exchange exchange) throws Exception {
        Exception failure = exchange.getException();
        // Neither says anything about the event or the destination.
        if (failure instanceof RejectedExecutionException
                || (failure instanceof StoreException && stage != Stage.SENDING)) {
            throw failure;
        }
        if (stage == Stage.SENDING) {
            return afterSending(exchange);
        }
        return failure == null
                ? passedOver(exchange)
                : giveUp(
                        "undeliverable",
                        "it cannot be formatted: "
                                + (failure instanceof IllegalArgumentException
                                        ? Failures.describe(failure)
                                        : failure.getClass().getSimpleName()));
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
        return DELIVERED;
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
        enterError(requireNonNull(event), resend, code, cause);
        givenUp.failed(cause);
        return code;
    }

    private void enterError(Event failed, Resends.@Nullable Resend request, String code, String cause) {
        part.reject(List.of(
                ErrorEntry.ofEvent(sink.name(), failed, request == null ? "" : ":" + request.number(), code, cause)));
    }

    @Override
    public synchronized void failed() {
        putDown();
    }

    @Override
    public synchronized void release() {
        putDown();
        reader.save();
    }
}
