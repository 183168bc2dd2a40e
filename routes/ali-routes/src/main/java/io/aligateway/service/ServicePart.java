package io.aligateway.service;

import io.aligateway.backlog.Batches;
import io.aligateway.bid.Bid;
import io.aligateway.camel.AliConstants;
import io.aligateway.camel.AliDataFormat;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Finding;
import io.aligateway.model.Rejection;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartLink;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layout;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import io.aligateway.state.Streak;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.Builder;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An ALI service, with the route that answers bids. */
final class ServicePart extends Part<AliService> {
    private static final Logger LOG = LoggerFactory.getLogger(ServicePart.class);

    /** One bid on its way. It keeps the layout that it began with, whatever a reload does meanwhile. */
    private record Answer(Bid bid, Replies.Reply reply, AliDataFormat format) {}

    private final Streak bids = new Streak("bids got no screen");
    private volatile @Nullable PartLink link;

    ServicePart(AliService service, PartContext context) {
        super(AliService.class, service, context);
    }

    @Override
    protected void open() throws Exception {
        ExternalEndpoint from =
                ExternalEndpoint.of(context().camel(), settings().uri());
        PartLink opened = new PartLink(this, from.endpoint());
        link = opened;
        opened.endpoint().setRouteDamaged(true);
        routes().add(
                        "service-" + id().name(),
                        "Answers each bid with a screen, and audits it",
                        from,
                        route -> route.choice()
                                .when(Builder.header(AliConstants.ERROR_CODE))
                                .description("When it is no bid")
                                .to(store("journal:errors", this::refuse))
                                .otherwise()
                                .to(store("database:lookup", this::lookUp))
                                .marshal(new CurrentLayout())
                                .description("Marshal ali")
                                .to(store("journal:bids", this::audit)));
    }

    @Override
    protected void close() {
        link().ifPresent(PartLink::close);
    }

    @Override
    protected Set<String> adjustable() {
        return Set.of("layout", Fingerprint.CERTIFICATES);
    }

    @Override
    protected void adjust() {
        link().ifPresent(open -> open.endpoint().reloadCertificates());
    }

    /** A centre may connect for each bid alone, so a service that listens is sound with no connection. */
    @Override
    protected Stream<Condition> conditions() {
        Optional<Condition> line = link().map(PartLink::condition)
                .map(condition ->
                        condition.state() == State.DOWN && !settings().claims().isEmpty()
                                ? Condition.up("waiting for a bidder")
                                : condition);
        return Stream.of(context().health().database().or(bids::problem), line).flatMap(Optional::stream);
    }

    @Override
    public String consequence(long backlog) {
        return "Bids are not being answered by the service " + id().name();
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of(
                "address",
                Secrets.maskedAddress(settings().uri()),
                "layout",
                settings().layout().name());
    }

    @Override
    public String kind() {
        return PartLink.KIND;
    }

    @Override
    public Optional<PartLink> link() {
        return Optional.ofNullable(link);
    }

    @Override
    public Optional<Instant> lastActivity() {
        return link().map(open -> open.status().lastFrame());
    }

    @Override
    public Optional<Traffic> traffic() {
        return context().health().askDatabase(database -> database.callViews().bids(id().name()));
    }

    /** A bid that fails gets no reply, so the centre asks again or asks its other host. */
    private void lookUp(Exchange exchange) {
        Bid bid = exchange.getMessage().getBody(Bid.class);
        Layout layout = settings().layout();
        try {
            Replies.Reply reply =
                    new Replies(context().database(), layout).reply(bid, ZonedDateTime.now(ZoneId.systemDefault()));
            exchange.setProperty(
                    Answer.class.getName(), new Answer(bid, reply, new AliDataFormat(List.of(layout), Rules.NONE)));
            exchange.getMessage().setBody(reply.message());
        } catch (RuntimeException e) {
            throw refused(e);
        }
    }

    private RuntimeException refused(RuntimeException failure) {
        String cause = failure instanceof StoreException
                ? Failures.describe(failure)
                : failure.getClass().getName();
        LOG.warn("{}: a bid is refused: {}", id(), cause);
        bids.failed(cause);
        return failure;
    }

    private void audit(Exchange exchange) {
        Message message = exchange.getMessage();
        Answer answer = answerOf(exchange);
        List<Finding> findings = answer.reply().findingsWith(Batches.findings(message));
        message.setBody(Frame.sound(message.getBody(byte[].class), 0));
        bids.succeeded();
        Bid bid = answer.bid();
        new BidAudit(
                        message.getHeader(AliConstants.PEER, String.class),
                        bid.number(),
                        bid.position(),
                        bid.trunk(),
                        answer.reply().found(),
                        answer.reply().dynamic(),
                        findings)
                .enter(this, Journal::add);
    }

    private void refuse(Exchange exchange) {
        Message message = exchange.getMessage();
        Rejection rejection = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, AliFormatException.class)
                .rejection();
        bids.failed(rejection.code());
        reject(List.of(ErrorEntry.of(
                UUID.randomUUID().toString(),
                "service",
                id().name(),
                message.getHeader(AliConstants.PEER, String.class),
                rejection,
                message.getBody(byte[].class))));
    }

    private static Answer answerOf(Exchange exchange) {
        return exchange.getProperty(Answer.class.getName(), Answer.class);
    }

    /** The data format {@code ali} with each bid's own layout. The route cannot be replaced for a new one, since it holds the link. */
    private final class CurrentLayout extends ServiceSupport implements DataFormat {
        @Override
        public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
            try {
                answerOf(exchange).format().marshal(exchange, body, out);
            } catch (RuntimeException e) {
                throw refused(e);
            }
        }

        @Override
        public Object unmarshal(Exchange exchange, InputStream in) {
            throw new UnsupportedOperationException("a service only writes screens");
        }
    }
}
