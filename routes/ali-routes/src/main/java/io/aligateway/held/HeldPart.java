package io.aligateway.held;

import static java.util.Objects.requireNonNull;

import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.model.Rejection;
import io.aligateway.ng911.held.HeldException;
import io.aligateway.ng911.held.HeldRequest;
import io.aligateway.ng911.held.UriSeal;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.service.BidAudit;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.state.Streak;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HELD server, with the route that answers its requests. */
final class HeldPart extends Part<HeldSettings> {

    private static final Logger LOG = LoggerFactory.getLogger(HeldPart.class);

    /** Strangers must not be able to fill the journal. */
    private static final long NANOS_BETWEEN_REFUSALS = Duration.ofSeconds(10).toNanos();

    private static final String QUERY = Query.class.getName();

    private final RateLimit rate = new RateLimit(System::nanoTime);
    private final Streak requests = new Streak("requests could not be answered");
    private final AtomicLong lastRefusal = new AtomicLong(System.nanoTime() - NANOS_BETWEEN_REFUSALS);
    private volatile @Nullable Instant lastAnswer;
    private volatile @Nullable UriSeal seal;

    HeldPart(HeldSettings settings, PartContext context) {
        super(HeldSettings.class, settings, context);
    }

    @Override
    protected void open() throws Exception {
        HeldEndpoint endpoint = new HeldEndpoint(context().camel(), settings());
        routes().add(
                        "held",
                        "Answers each HELD request with a location, and audits it",
                        new ExternalEndpoint(endpoint.getEndpointUri(), endpoint),
                        route -> route.process(this::admit)
                                .description("Check the policy")
                                .process(this::read)
                                .description("Read the request")
                                .to(store("database:lookup", this::lookUp))
                                .to(store("journal:bids", this::audit)));
    }

    @Override
    protected Set<String> adjustable() {
        return Set.of(
                "publicUrl",
                "allowedAddresses",
                "tokens",
                "restrictUris",
                "requestsPerSecond",
                "uriExpiry",
                Fingerprint.NG911);
    }

    @Override
    protected Stream<Condition> conditions() {
        return context().health().database().or(requests::problem).stream();
    }

    @Override
    public String consequence(long backlog) {
        return "HELD requests are not being answered";
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of(
                "address",
                settings()
                        .urlAt(NetUtil.toSocketAddressString(
                                settings().host(), settings().port())));
    }

    @Override
    public String kind() {
        return "held";
    }

    @Override
    public Optional<Instant> lastActivity() {
        return Optional.ofNullable(lastAnswer);
    }

    @Override
    public Optional<Traffic> traffic() {
        return context().health().askDatabase(database -> database.callViews().bids(id().name()));
    }

    private void admit(Exchange exchange) {
        Query query = exchange.getMessage().getBody(Query.class);
        exchange.setProperty(QUERY, query);
        Optional<String> objection = settings().policy().objection(query);
        if (objection.isPresent()) {
            noteRefusal(query, "not-allowed", objection.get());
            throw new HeldException(HeldException.Code.BAD_IDENTIFIER, "this client is not allowed to ask");
        }
        if (!rate.allows(query.peer().getAddress(), settings().requestsPerSecond())) {
            String cause =
                    "more than " + settings().requestsPerSecond() + " requests a second have come from its address";
            noteRefusal(query, "too-many-requests", cause);
            throw new HeldException(HeldException.Code.GENERAL, cause);
        }
    }

    private void read(Exchange exchange) {
        Query query = exchange.getProperty(QUERY, Query.class);
        byte[] body = query.body();
        try {
            exchange.getMessage().setBody(body == null ? HeldRequest.OF_GET : HeldRequest.read(body));
        } catch (HeldException e) {
            throw noted(query, e);
        }
    }

    private void lookUp(Exchange exchange) {
        Query query = exchange.getProperty(QUERY, Query.class);
        Message message = exchange.getMessage();
        try {
            message.setBody(new Locator(context().database(), this::seal, settings())
                    .locate(query, message.getBody(HeldRequest.class)));
            requests.succeeded();
        } catch (HeldException e) {
            throw noted(query, e);
        } catch (RuntimeException e) {
            String cause = e instanceof StoreException
                    ? Failures.describe(e)
                    : e.getClass().getName();
            LOG.warn("{}: a request cannot be answered: {}", id(), cause);
            requests.failed(cause);
            throw e;
        }
    }

    private void audit(Exchange exchange) {
        Query query = exchange.getProperty(QUERY, Query.class);
        Locator.Result result = exchange.getMessage().getBody(Locator.Result.class);
        new BidAudit(
                        peerOf(query) + (query.segment() == null ? "" : " by URI"),
                        result.number(),
                        "",
                        "",
                        result.found(),
                        result.dynamic(),
                        result.findings())
                .enter(this, Journal::addLazily);
        lastAnswer = Timestamps.now();
        exchange.getMessage().setBody(result.answer());
    }

    private UriSeal seal() {
        UriSeal known = seal;
        if (known == null) {
            known = new UriSeal(context().database().locationKey().secret());
            seal = known;
        }
        return known;
    }

    /** Anybody may have sent a bad request to a location URI. */
    private HeldException noted(Query query, HeldException fault) {
        if (query.segment() == null) {
            enter(query, "bad-held-request", Failures.describe(fault), requireNonNull(query.body()));
        } else {
            noteRefusal(query, "bad-held-request", Failures.describe(fault));
        }
        return fault;
    }

    private void noteRefusal(Query query, String code, String cause) {
        long last = lastRefusal.get();
        long now = System.nanoTime();
        if (now - last >= NANOS_BETWEEN_REFUSALS && lastRefusal.compareAndSet(last, now)) {
            enter(query, code, "a request from " + query.address() + " is refused: " + cause, new byte[0]);
        } else {
            countRejected(1);
        }
    }

    private void enter(Query query, String code, String message, byte[] raw) {
        try {
            reject(List.of(ErrorEntry.of(
                    UUID.randomUUID().toString(),
                    "service",
                    id().name(),
                    peerOf(query),
                    new Rejection(code, message, 0, null),
                    raw)));
        } catch (StoreException e) {
            LOG.error("{}: a refusal could not be stored: {}", id(), Failures.describe(e));
        }
    }

    private String peerOf(Query query) {
        return query.address()
                + settings()
                        .policy()
                        .nameOf(query)
                        .map(name -> " (" + name + ")")
                        .orElse("");
    }
}
