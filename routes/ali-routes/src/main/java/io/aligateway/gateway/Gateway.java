package io.aligateway.gateway;

import io.aligateway.alarm.Alarms;
import io.aligateway.alarm.NamedLink;
import io.aligateway.backlog.Signal;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.CarrierRoutes;
import io.aligateway.carrier.ChangesRoute;
import io.aligateway.carrier.Durably;
import io.aligateway.carrier.MsagRoute;
import io.aligateway.carrier.Stores;
import io.aligateway.database.Database;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.feed.DatabaseRoute;
import io.aligateway.feed.Feed;
import io.aligateway.feed.FeedRoutes;
import io.aligateway.housekeeping.Retention;
import io.aligateway.housekeeping.RetentionRoute;
import io.aligateway.journal.Journal;
import io.aligateway.model.Kind;
import io.aligateway.service.AliService;
import io.aligateway.service.DynamicRoutes;
import io.aligateway.service.ServiceRoute;
import io.aligateway.sftp.RemoteRoutes;
import io.aligateway.sftp.SftpServer;
import io.aligateway.sink.Shape;
import io.aligateway.sink.Sink;
import io.aligateway.sink.SinkRoute;
import io.aligateway.sink.SinkStatus;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.ExchangePattern;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.ExplicitCamelContextNameStrategy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running gateway: the stores, and a plain CamelContext with the routes between them. */
public final class Gateway implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final long STOP_TIMEOUT_SECONDS = 40;

    private final Plan plan;
    private final Deque<AutoCloseable> opened;
    private final DataFolder folder;
    private final Journal journal;
    private final Database database;
    private final DefaultCamelContext camel;
    private final DatabaseRoute databaseRoute;
    private final List<NamedLink> links = new ArrayList<>();
    private final List<SinkStatus> sinks = new ArrayList<>();

    private @Nullable ProducerTemplate requests;

    private Gateway(Plan plan, Deque<AutoCloseable> opened) throws IOException {
        this.plan = plan;
        this.opened = opened;
        this.folder = closeLater(DataFolder.claim(plan.data()));
        if (!Files.isDirectory(plan.shared())) {
            Durably.createPrivateFolder(plan.shared());
        }
        this.journal = closeLater(Journal.open(plan.journal()));
        this.database = closeLater(Database.open(plan.database()));
        this.camel = Contexts.create(true);
        this.databaseRoute = new DatabaseRoute(journal, database.calls());
    }

    /** Returns once every route has started. If one cannot, everything is closed again. */
    public static Gateway start(Plan plan) throws IOException {
        Deque<AutoCloseable> opened = new ArrayDeque<>();
        try {
            Gateway gateway = new Gateway(plan, opened);
            gateway.startRoutes();
            return gateway;
        } catch (Exception e) {
            close(opened);
            throw new IOException(Contexts.reason(e), e);
        }
    }

    /** Checks and keeps one JSON message of dynamic wireless data. */
    public DynamicRoutes.Receipt takeDynamicData(byte[] json) {
        return takeDynamicData(json, null);
    }

    /** As the other {@code takeDynamicData}, from a sender that may speak only of this carrier's pANIs; null for any. */
    public DynamicRoutes.Receipt takeDynamicData(byte[] json, @Nullable Carrier sender) {
        return (DynamicRoutes.Receipt) requests()
                .sendBodyAndProperty(DynamicRoutes.URI, ExchangePattern.InOut, json, DynamicRoutes.SENDER, sender);
    }

    public Plan plan() {
        return plan;
    }

    public CamelContext camel() {
        return camel;
    }

    public Journal journal() {
        return journal;
    }

    /** How many calls and bids wait in the journal for the database. */
    public long databaseBacklog() {
        return databaseRoute.backlog();
    }

    public Database database() {
        return database;
    }

    public List<NamedLink> links() {
        return List.copyOf(links);
    }

    public List<SinkStatus> sinks() {
        return List.copyOf(sinks);
    }

    /** Routes start in this order and stop in the reverse, so that each outlives those that feed it. */
    private void startRoutes() throws Exception {
        camel.setNameStrategy(new ExplicitCamelContextNameStrategy("ali-gateway"));
        camel.getShutdownStrategy().setTimeout(STOP_TIMEOUT_SECONDS);
        camel.addRoutes(new ErrorRoute(journal.errors()));
        Contexts.addUsersRoutes(camel, plan.routes());
        camel.addRoutes(databaseRoute);
        for (Sink sink : plan.sinks()) {
            addSink(sink);
        }
        Signal applied = new Signal();
        if (plan.sinks().stream().anyMatch(sink -> sink.kinds().contains(Kind.NENA.key()))) {
            camel.addRoutes(new ChangesRoute(journal, database.history(), applied));
        }
        Stores stores = new Stores(plan.shared(), journal, database);
        for (Carrier carrier : plan.carriers()) {
            camel.addRoutes(new CarrierRoutes(carrier, stores, applied));
            if (carrier.remote() != null) {
                camel.addRoutes(new RemoteRoutes(carrier, stores, applied));
            }
        }
        addAliDatabase(plan.aliDatabase(), stores);
        for (Feed feed : plan.feeds()) {
            addFeed(feed);
        }
        if (!plan.retention().equals(Retention.FOR_EVER)) {
            Stream<String> sinkReaders = plan.sinks().stream().map(sink -> Sink.readerOf(sink.name()));
            camel.addRoutes(new RetentionRoute(
                    plan.retention(),
                    stores,
                    Stream.concat(Stream.of(DatabaseRoute.READER), sinkReaders).toList()));
        }
        links.forEach(new Alarms(journal)::watch);
        closeLater(camel).start();
        SftpServer.Settings sftp = plan.aliDatabase().sftp();
        if (sftp != null) {
            opened.push(SftpServer.start(
                    sftp, plan.carriers(), plan.data(), error -> requests().sendBody(ErrorRoute.URI, List.of(error))));
        }
        String trouble = database.trouble();
        if (trouble != null) {
            LOG.warn(
                    "Calls wait in the journal, and files in their inboxes, until the database can be used: {}",
                    trouble);
        }
    }

    private void addAliDatabase(Plan.AliDatabase parts, Stores stores) throws Exception {
        if (parts.msag() != null) {
            camel.addRoutes(new MsagRoute(parts.msag(), stores));
        }
        camel.addRoutes(new DynamicRoutes(parts.dynamic(), database.dynamic()));
        for (AliService service : parts.services()) {
            camel.addRoutes(new ServiceRoute(service, database, journal));
            links.add(new NamedLink(
                    "service",
                    service.name(),
                    camel.getEndpoint(service.uri(), LinkEndpoint.class).status()));
        }
    }

    private synchronized ProducerTemplate requests() {
        requests = requests != null ? requests : camel.createProducerTemplate();
        return requests;
    }

    private void addSink(Sink sink) throws Exception {
        String uri = sink.uri();
        if (sink.shape().form() == Shape.Form.PARAMETERS) {
            JdbcAddress address = sink.database() != null ? sink.database() : plan.database();
            camel.getRegistry().bind("database-of-" + sink.name(), closeLater(address.pool("sink-" + sink.name())));
            uri += (uri.contains("?") ? "&" : "?") + "dataSource=#database-of-" + sink.name();
        }
        SinkRoute route = new SinkRoute(sink, uri, journal);
        camel.addRoutes(route);
        sinks.add(route.status());
        if (camel.getEndpoint(uri) instanceof LinkEndpoint link) {
            links.add(new NamedLink("sink", sink.name(), link.status()));
        }
    }

    private void addFeed(Feed feed) throws Exception {
        camel.addRoutes(new FeedRoutes(feed, journal));
        if (camel.getEndpoint(feed.uri()) instanceof LinkEndpoint link) {
            links.add(new NamedLink("feed", feed.name(), link.status()));
            // A gateway that died between storing a frame and answering it will be sent that frame again.
            if (!folder.wasLeftInOrder()) {
                journal.lastFrames(feed.name())
                        .forEach(last -> link.retransmissions().expect(last.peer(), last.frame(), last.receivedAt()));
            }
        }
    }

    private <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Stops the feeds, lets what they delivered reach the sinks that are up, and closes the stores. A file's load resumes at the next start. */
    @Override
    public void close() {
        close(opened);
    }

    private static void close(Deque<AutoCloseable> opened) {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("While stopping: {}", Failures.describe(e));
            }
        }
    }
}
