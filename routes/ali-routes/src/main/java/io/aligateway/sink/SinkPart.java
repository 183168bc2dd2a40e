package io.aligateway.sink;

import static java.util.Objects.requireNonNull;

import io.aligateway.backlog.Pace;
import io.aligateway.destination.Destination;
import io.aligateway.journal.Journal;
import io.aligateway.journal.Resends;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.PartLink;
import io.aligateway.part.Pausing;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.Producer;
import org.apache.camel.builder.Builder;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.jspecify.annotations.Nullable;

/** A sink, with its route: one event at a time, in order, at least once. */
public final class SinkPart extends Part<Sink> {
    /** Whatever changes about a sink on a link, the link stays connected as long as {@code to} is the same. */
    private static final Set<String> BESIDE_THE_LINK =
            Set.of("format", "kinds", "when", "fields", "redact", "maxAge", Fingerprint.CERTIFICATES);

    private final LongAdder delivered = new LongAdder();
    private volatile Destination destination;
    private volatile @Nullable Deliveries deliveries;
    private volatile @Nullable Instant lastDelivery;
    private @Nullable ExternalEndpoint to;

    SinkPart(Sink sink, PartContext context) {
        super(Sink.class, sink, context);
        this.destination = Destination.of(sink.uri());
    }

    private String routeId() {
        return "sink-" + id().name();
    }

    @Override
    protected void open() throws Exception {
        destination = Destination.of(settings().uri());
        to = destination.open(
                this, settings().options(), Formatter.parameterNames(settings().shape()));
        addRoute(to);
    }

    private void addRoute(ExternalEndpoint endpoint) throws Exception {
        Sink sink = settings();
        Deliveries events = new Deliveries(this, destination);
        deliveries = events;
        routes().add(
                        routeId(),
                        "Delivers the journal's events, and enters what it gives up in the error channel",
                        backlogAt(
                                "journal:events", events, Pace.CALLS, context().events()),
                        route -> {
                            ProcessorDefinition<?> steps = route;
                            if (sink.when() != null) {
                                steps = steps.filter(JsonPaths.condition(sink.when()))
                                        .statusPropertyName(Deliveries.WANTED);
                            }
                            if (sink.maxAge() != null) {
                                steps = steps.filter(Builder.exchangeProperty(Deliveries.FRESH));
                            }
                            steps.process(events::pick).description(labelOf(sink.shape()));
                            Supplier<DataFormat> writer = sink.shape().format().dataFormat();
                            if (writer != null) {
                                DataFormat format = writer.get();
                                steps.marshal(format)
                                        .description("Marshal " + ((DataFormatName) format).getDataFormatName());
                            }
                            steps.process(events::address)
                                    .description("Set the headers")
                                    .to(endpoint.in(routeId()));
                        });
    }

    private static String labelOf(Shape shape) {
        if (shape.redact().isEmpty()) {
            return shape.fields().isEmpty() ? "Read the event" : "Pick the fields";
        }
        return shape.fields().isEmpty() ? "Redact the event" : "Redact, pick fields";
    }

    /** It goes on where the other has stopped, so that its destination misses nothing and gets nothing twice. */
    @Override
    public void takeOverFrom(PartId removed) {
        Journal journal = context().journal();
        journal.moveCursor(Sink.readerOf(id().name()), journal.cursor(Sink.readerOf(removed.name()), 0));
        journal.resends().handOver(Sink.readerOf(removed.name()), Sink.readerOf(id().name()));
        Pausing.inherit(this, removed);
    }

    @Override
    protected void close() {
        destination.close();
    }

    @Override
    protected Set<String> adjustable() {
        return link().isPresent() ? BESIDE_THE_LINK : Set.of();
    }

    /** A link is open while it has a producer, so one that sends nothing bridges the gap between the two routes. */
    @Override
    protected void adjust() throws Exception {
        ExternalEndpoint endpoint = requireNonNull(to);
        link().ifPresent(link -> link.endpoint().reloadCertificates());
        try (Producer bridge = endpoint.endpoint().createProducer()) {
            bridge.start();
            routes().handOver(routeId());
            addRoute(endpoint);
        }
    }

    /** What a link says of itself is newer than the failure of the last attempt over it. */
    @Override
    protected Stream<Condition> conditions() {
        Optional<Condition> link = link().map(PartLink::condition);
        return link
                .filter(condition -> condition.state() != State.UP)
                .or(destination::problem)
                .or(() -> super.conditions().findFirst())
                .or(() -> Optional.ofNullable(deliveries).flatMap(Deliveries::problem))
                .or(this::resendProblem)
                .or(() -> link)
                .or(() -> Optional.of(Condition.up(
                        deliveries != null && deliveries.hasDelivered()
                                ? "messages are delivered"
                                : "nothing has been sent yet")))
                .stream();
    }

    private Optional<Condition> resendProblem() {
        return Optional.ofNullable(deliveries).flatMap(Deliveries::resendProblem);
    }

    @Override
    public Map<String, Object> facts() {
        Sink sink = settings();
        return Trees.of(
                "address", Secrets.maskedAddress(sink.uri()),
                "format", sink.shape().formatName(),
                "kinds", Sink.KINDS.stream().filter(sink.kinds()::contains).toList(),
                "when", sink.when());
    }

    /** The message that keeps failing, if one does. */
    public Optional<Map<String, Object>> blocker() {
        return Optional.ofNullable(deliveries).flatMap(Deliveries::blocker).map(Blocker::toTree);
    }

    /**
     * Gives up the message that keeps failing, into the error channel, and returns it.
     *
     * @param id of the message that is meant; null for whichever it is
     * @throws IllegalStateException if that message does not block the sink
     */
    public Map<String, Object> skip(@Nullable String id, String who) throws InterruptedException {
        Lock changes = context().parts().changes();
        changes.lock();
        try {
            return requireNonNull(deliveries).skip(id, who).toTree();
        } finally {
            changes.unlock();
            routes().retryNow();
            context().events().raise();
        }
    }

    /** How many messages a resend of this span has. Those that still wait are not among them, since the sink gets them anyway. */
    public long countPast(Resends.Span span) {
        return context()
                .journal()
                .resends()
                .count(
                        span,
                        Resending.kindsOf(settings()),
                        requireNonNull(deliveries).position());
    }

    /** Queues the span's messages behind any earlier resend, and counts them. */
    public long resend(Resends.Span span, String who) {
        Resends resends = context().journal().resends();
        long last = requireNonNull(deliveries).position();
        long count = resends.count(span, Resending.kindsOf(settings()), last);
        if (count > 0) {
            resends.add(Sink.readerOf(id().name()), span, last, count, who);
            resendsChanged();
        }
        return count;
    }

    /** Those that are not done, oldest first. */
    public List<Resends.Resend> resends() {
        return context().journal().resends().of(Sink.readerOf(id().name()));
    }

    /** Returns how many messages are then not resent. */
    public long cancelResends() {
        List<Resends.Resend> open = resends();
        open.forEach(context().journal().resends()::remove);
        resendsChanged();
        return open.stream()
                .mapToLong(resend -> Math.max(resend.total() - resend.done(), 0))
                .sum();
    }

    private void resendsChanged() {
        requireNonNull(deliveries).resendsChanged();
        context().events().raise();
    }

    @Override
    public String consequence(long backlog) {
        if (resendProblem()
                .filter(problem -> problem.cause().equals(status().cause()))
                .isPresent()) {
            return "A resend to the sink " + id().name() + " is held up";
        }
        return "The sink " + id().name() + " is getting nothing"
                + (backlog == 0 ? "" : ", and " + backlog + (backlog == 1 ? " message waits" : " messages wait"));
    }

    @Override
    public String kind() {
        return destination.kind();
    }

    @Override
    public Optional<PartLink> link() {
        return destination.link();
    }

    @Override
    public Pending backlog() {
        return Optional.ofNullable(deliveries).map(Deliveries::backlog).orElse(Pending.EMPTY);
    }

    @Override
    public Optional<Instant> lastActivity() {
        return Optional.ofNullable(lastDelivery);
    }

    @Override
    public Optional<Traffic> traffic() {
        return Optional.of(context().journal().views().deliveredCalls(Sink.readerOf(id().name())));
    }

    /** Since the gateway started. */
    public long delivered() {
        return delivered.sum();
    }

    void countDelivery() {
        delivered.increment();
        lastDelivery = Instant.now();
    }
}
