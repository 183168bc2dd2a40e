package io.aligateway.overview;

import static java.util.Objects.requireNonNull;

import io.aligateway.alarm.NamedLink;
import io.aligateway.backlog.Troubles;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.Database;
import io.aligateway.database.FileViews;
import io.aligateway.gateway.Gateway;
import io.aligateway.journal.JournalViews;
import io.aligateway.kafka.KafkaRecords;
import io.aligateway.secret.Secrets;
import io.aligateway.sink.Sink;
import io.aligateway.sink.SinkStatus;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Traffic;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;

/** Says how every part of a gateway is doing, and first what is wrong. */
public final class Overview {

    private final Gateway gateway;
    private final CamelContext camel;
    private final JournalViews journal;
    private final Database database;
    private final List<Map<String, Object>> parts = new ArrayList<>();
    private final List<Map<String, Object>> problems = new ArrayList<>();
    private final Set<String> routesTold = new HashSet<>();

    private Overview(Gateway gateway) {
        this.gateway = gateway;
        this.camel = gateway.camel();
        this.journal = gateway.journal().views();
        this.database = gateway.database();
    }

    public static Map<String, Object> of(Gateway gateway) {
        return new Overview(gateway).toTree();
    }

    private Map<String, Object> toTree() {
        String trouble = gateway.journal().trouble();
        if (trouble != null) {
            problem(
                    "The journal cannot be written, so no call is being acknowledged. It recovers by itself once the cause is gone: "
                            + trouble);
        }
        gateway.plan().feeds().forEach(feed -> addFeed(feed.name()));

        gateway.sinks().forEach(this::addSink);
        try {
            addDatabase();
            gateway.plan().aliDatabase().services().forEach(service -> addService(service.name()));
            gateway.plan().carriers().forEach(carrier -> addCarrier(carrier.name()));
        } catch (StoreException e) {
            addAbsentDatabase(Failures.describe(e));
        }
        camel.getRoutes().stream()
                .map(Route::getId)
                .filter(route -> !routesTold.contains(route))
                .map(this::troubleOf)
                .flatMap(Optional::stream)
                .forEach(cause -> problem("In the gateway, " + cause));
        List<Map<String, Object>> causes = journal.causes();
        return Trees.of(
                "time",
                Timestamps.text(Timestamps.now()),
                "problems",
                problems,
                "openErrors",
                causes.stream()
                        .mapToLong(cause -> ((Number) requireNonNull(cause.get("count"))).longValue())
                        .sum(),
                "newestError",
                causes.isEmpty() ? null : causes.get(0),
                "parts",
                parts);
    }

    private void addFeed(String name) {
        Part part = part(
                "feed",
                name,
                List.of("feed-" + name, "decode-" + name),
                "Calls from the feed " + name + " are not arriving");
        parts.add(part.toTree(journal.lastFrame(name).orElse(null), journal.undecoded(name), journal.frames(name)));
    }

    private void addService(String name) {
        Part part = part("service", name, List.of("service-" + name), "Bids are not reaching the service " + name);
        parts.add(part.toTree(
                link("service", name).map(LinkStatus::lastFrame).orElse(null),
                0,
                database.callViews().bids(name)));
    }

    private void addSink(SinkStatus sink) {
        long backlog = sink.backlog();
        String meaning = "The sink " + sink.name() + " is getting nothing"
                + (backlog == 0 ? "" : ", and " + backlog + (backlog == 1 ? " message waits" : " messages wait"));
        List<String> routes = List.of("sink-" + sink.name());
        Part part = sink.state() == SinkStatus.State.UP
                ? part("sink", sink.name(), routes, meaning)
                : told(new Part(
                        "sink",
                        sink.name(),
                        routes,
                        sink.state().key(),
                        meaning + ": " + Secrets.masked(sink.detail())));
        parts.add(part.toTree(sink.lastDelivery(), backlog, journal.deliveredCalls(Sink.readerOf(sink.name()))));
    }

    private void addDatabase() {
        Instant lastCall = database.callViews().lastCall().orElse(null);
        Part part = part(
                "database",
                "database",
                List.of("database"),
                "Calls are not reaching the database, and wait in the journal");
        parts.add(part.toTree(
                lastCall, gateway.databaseBacklog(), database.callViews().calls()));
    }

    /** One problem stands for those of all carriers' routes. */
    private void addAbsentDatabase(String cause) {
        gateway.plan().carriers().forEach(carrier -> routesTold.addAll(routesOf(carrier.name())));
        Part part = new Part(
                "database",
                "database",
                List.of("database"),
                "down",
                "The database cannot be read. Calls wait in the journal, and files in their inboxes: " + cause);
        parts.removeIf(listed -> "database".equals(listed.get("role")));
        parts.add(told(part).toTree(null, gateway.databaseBacklog(), new Traffic(Duration.ofMinutes(1), List.of())));
    }

    private List<String> routesOf(String carrier) {
        return Stream.of("carrier-", "load-", "poll-", "return-")
                .map(prefix -> prefix + carrier)
                .filter(route -> camel.getRoute(route) != null)
                .toList();
    }

    private void addCarrier(String name) {
        FileViews files = database.fileViews();
        Part part = part("carrier", name, routesOf(name), "The files of the carrier " + name + " are held up");
        parts.add(part.toTree(
                files.newest(name, null, 1).stream()
                        .map(CarrierFile::receivedAt)
                        .findFirst()
                        .orElse(null),
                files.waiting(name),
                files.records(name)));
    }

    /** {@code meaning} says what it means if the part does not work. */
    private Part part(String role, String name, List<String> routes, String meaning) {
        Optional<String> trouble =
                routes.stream().map(this::troubleOf).flatMap(Optional::stream).findFirst();
        if (trouble.isPresent()) {
            return told(new Part(
                    role,
                    name,
                    routes,
                    routes.stream().allMatch(this::isStarted) ? "down" : "stopped",
                    meaning + ": " + trouble.get()));
        }
        Optional<LinkStatus> link = link(role, name).filter(status -> status.state() != LinkState.UP);
        // A centre may connect for each bid alone, so a service that listens is sound with no connection.
        if (link.isEmpty() || (role.equals("service") && link.get().state() == LinkState.DOWN && listens(name))) {
            return told(new Part(role, name, routes, "up", null));
        }
        return told(new Part(
                role,
                name,
                routes,
                link.get().state().key(),
                meaning + ": " + link.get().detail()));
    }

    private boolean listens(String service) {
        return gateway.plan().aliDatabase().services().stream()
                .anyMatch(each -> each.name().equals(service)
                        && each.uri().startsWith("ali-tcp:")
                        && !each.uri().toLowerCase(Locale.ROOT).contains("mode=connect"));
    }

    private Part told(Part part) {
        routesTold.addAll(part.routes());
        if (part.problem() != null) {
            problems.add(Trees.of("role", part.role(), "name", part.name(), "message", part.problem()));
        }
        return part;
    }

    private void problem(String message) {
        problems.add(Trees.of("message", message));
    }

    private Optional<String> troubleOf(String route) {
        return isStarted(route)
                ? Optional.ofNullable(Troubles.of(camel).cause(route))
                        .or(() -> KafkaRecords.trouble(camel.getRoute(route)))
                        .map(cause -> "the route " + route + " keeps trying: " + cause)
                : Optional.of("the route " + route + " is stopped; an admin can start it in Hawtio");
    }

    private boolean isStarted(String route) {
        return camel.getRouteController().getRouteStatus(route).isStarted();
    }

    private Optional<LinkStatus> link(String role, String name) {
        return gateway.links().stream()
                .filter(link -> link.role().equals(role) && link.name().equals(name))
                .map(NamedLink::status)
                .findFirst();
    }
}
