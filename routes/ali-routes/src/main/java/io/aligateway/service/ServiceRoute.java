package io.aligateway.service;

import io.aligateway.bid.Bid;
import io.aligateway.camel.AliConstants;
import io.aligateway.database.Calls;
import io.aligateway.database.Database;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.journal.Ids;
import io.aligateway.journal.Journal;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers bids. The audit goes through the journal, so that no reply waits for the database's writers. */
public final class ServiceRoute extends RouteBuilder {

    private static final Logger LOG = LoggerFactory.getLogger(ServiceRoute.class);
    private static final String AUDIT = "AliAudit";

    private final AliService service;
    private final Replies replies;
    private final Journal journal;

    public ServiceRoute(AliService service, Database database, Journal journal) {
        this.service = service;
        this.replies = new Replies(database, service.layout());
        this.journal = journal;
    }

    @Override
    public void configure() {
        String name = service.name();
        from(Secrets.reference(getContext(), "service-" + name, service.uri()))
                .routeId("service-" + name)
                .routeDescription("Answers bids with the " + service.layout().name() + " screen")
                .onException(AliFormatException.class)
                .id(name + "-bad-bid")
                .handled(true)
                .process(this::describeBadBid)
                .id(name + "-describe-bad-bid")
                .to(ErrorRoute.URI)
                .id(name + "-bid-to-error-channel")
                .end()
                // A failure that is handled gets no reply, so the centre asks again or asks its other host.
                .onException(StoreException.class)
                .id(name + "-database-away")
                .handled(true)
                .process(this::logRefusal)
                .id(name + "-refuse-bid")
                .end()
                .process(this::answer)
                .id(name + "-merge-screen")
                .process(this::audit)
                .id(name + "-audit-bid");
    }

    private void answer(Exchange exchange) {
        Bid bid = exchange.getMessage().getBody(Bid.class);
        Replies.Reply reply = replies.reply(bid, ZonedDateTime.now(ZoneId.systemDefault()));
        exchange.getMessage().setBody(reply.frame());
        Map<String, Object> audit = Trees.of(
                "kind",
                Calls.BID,
                "peer",
                exchange.getMessage().getHeader(AliConstants.PEER),
                "number",
                bid.number(),
                "position",
                bid.position(),
                "trunk",
                bid.trunk());
        audit.putAll(Trees.of(
                "outcome",
                reply.found() ? "found" : "not-found",
                "dynamic",
                reply.dynamic() ? 1 : 0,
                "findings",
                reply.findings().isEmpty() ? null : Trees.readValue(AliJson.write(reply.findings()))));
        exchange.setProperty(AUDIT, Event.of(Ids.next(), "service", service.name(), Timestamps.now(), null, audit));
    }

    /** A caller's location is not withheld for want of a record that it was asked for. */
    private void audit(Exchange exchange) {
        try {
            journal.add(exchange.getProperty(AUDIT, Event.class));
        } catch (StoreException e) {
            LOG.error("A bid was answered but could not be audited: {}", Failures.describe(e));
        }
    }

    private void logRefusal(Exchange exchange) {
        LOG.warn(
                "service {}: a bid is refused: {}",
                service.name(),
                Failures.describe(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, StoreException.class)));
    }

    private void describeBadBid(Exchange exchange) {
        Message message = exchange.getMessage();
        Rejection rejection = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, AliFormatException.class)
                .rejection();
        message.setBody(List.of(ErrorEntry.of(
                UUID.randomUUID().toString(),
                "service",
                service.name(),
                message.getHeader(AliConstants.PEER, String.class),
                rejection,
                message.getBody(byte[].class))));
    }
}
