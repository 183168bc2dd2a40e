package io.aligateway.part;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import io.aligateway.text.Failures;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Route;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Camel routes of one part. It can make each again, and knows whether they run. */
public final class PartRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(PartRoutes.class);
    private static final int ORDERS_PER_RANK = 100_000_000;
    private static final AtomicInteger ADDED = new AtomicInteger();

    /** Adds a route's steps. */
    public interface Steps {
        void addTo(RouteDefinition route) throws Exception;
    }

    private interface Start {
        RouteDefinition in(RouteBuilder builder) throws Exception;
    }

    private record Recipe(
            String id,
            String description,
            Start start,
            Steps steps,
            @Nullable BacklogEndpoint backlog) {}

    private final DefaultCamelContext camel;
    private final PartId part;
    private final Runnable listener;
    private final BooleanSupplier paused;

    /** A route that is replaced keeps its place, so that a feed's decoder still outlives its link. */
    private final Map<String, Integer> orders = new ConcurrentHashMap<>();

    private final List<Recipe> recipes = new CopyOnWriteArrayList<>();

    PartRoutes(DefaultCamelContext camel, PartId part, Runnable listener, BooleanSupplier paused) {
        this.paused = paused;
        this.camel = camel;
        this.part = part;
        this.listener = listener;
    }

    public void add(String id, String description, BacklogEndpoint from, Steps steps) throws Exception {
        from.onChange(listener);
        from.holdWhile(paused);
        Start start = builder -> {
            RouteDefinition route = builder.from(from);
            // Camel leaves the URI of an endpoint object out of the route's source.
            route.getInput().setDescription("From " + from.getEndpointBaseUri());
            return route;
        };
        add(new Recipe(id, description, start, steps, from));
    }

    public void add(String id, String description, ExternalEndpoint from, Steps steps) throws Exception {
        add(new Recipe(id, description, builder -> builder.from(from.in(id)), steps, null));
    }

    private void add(Recipe recipe) throws Exception {
        recipes.add(recipe);
        make(recipe);
    }

    /** A failure reaches whoever offered the work, who knows what it means: no error handler stands between. */
    private void make(Recipe recipe) throws Exception {
        camel.addRoutes(new RouteBuilder() {
            @Override
            public void configure() throws Exception {
                recipe.steps()
                        .addTo(recipe.start()
                                .in(this)
                                .routeId(recipe.id())
                                .routeGroup(part.toString())
                                .routeDescription(recipe.description())
                                .startupOrder(orderOf(recipe.id()))
                                .autoStartup(!(part.role().stopsWhenPaused() && paused.getAsBoolean()))
                                .errorHandler(noErrorHandler()));
            }
        });
    }

    private int orderOf(String id) {
        return orders.computeIfAbsent(id, first -> part.role().rank() * ORDERS_PER_RANK + ADDED.incrementAndGet());
    }

    /** In the order of the work, which is the reverse of the order in which they were first added. */
    List<String> ids() {
        return recipes.stream()
                .map(Recipe::id)
                .sorted(Comparator.comparingInt(this::orderOf).reversed())
                .toList();
    }

    /** Has work that has failed tried again at once, since its cause is known to be gone. */
    public void retryNow() {
        recipes.stream().map(Recipe::backlog).filter(Objects::nonNull).forEach(BacklogEndpoint::retryNow);
    }

    /** Brings these routes into line with whether the part is paused. */
    void followPause(List<String> ids) throws Exception {
        retryNow();
        for (String id : part.role().stopsWhenPaused() ? ids : List.<String>of()) {
            if (paused.getAsBoolean()) {
                camel.getRouteController().stopRoute(id);
            } else if (camel.getRoute(id) != null) {
                camel.getRouteController().startRoute(id);
            }
        }
    }

    /** The end of a sentence about those of a paused part's routes that someone has started in Hawtio; empty if nobody has. */
    String ignoringPause(List<String> ids) {
        return ids.stream()
                .filter(id ->
                        part.role().stopsWhenPaused() && notRunning(camel, id).isEmpty())
                .map(id -> ", but the route " + id + " has been started since")
                .collect(Collectors.joining());
    }

    /** Removes a route whose work another is about to take over. */
    public void handOver(String id) {
        recipes.stream()
                .filter(recipe -> recipe.id().equals(id))
                .map(Recipe::backlog)
                .filter(Objects::nonNull)
                .forEach(BacklogEndpoint::handOver);
        remove(id);
    }

    void remove(String id) {
        remove(camel, id);
        recipes.removeIf(recipe -> recipe.id().equals(id));
    }

    private static void remove(DefaultCamelContext camel, String id) {
        remove(
                camel,
                id,
                Optional.ofNullable(camel.getRouteDefinition(id)).stream().toList());
    }

    /** Stops and removes a route that is no part's own making, also one that never started. */
    public static void remove(DefaultCamelContext camel, RouteDefinition route) {
        remove(camel, requireNonNullElse(route.getId(), ""), List.of(route));
    }

    private static void remove(DefaultCamelContext camel, String id, List<RouteDefinition> definitions) {
        try {
            camel.getRouteController().stopRoute(id);
            ExternalEndpoint.forget(camel, id);
            camel.removeRouteDefinitions(definitions);
            camel.removeRoute(id);
        } catch (Exception e) {
            LOG.warn("The route {} cannot be removed: {}", id, Failures.describe(e));
        }
    }

    /** Makes again those that have been deleted, or have stopped themselves. */
    void restore() throws Exception {
        for (Recipe recipe : recipes) {
            if (camel.getRoute(recipe.id()) == null || ownStop(recipe.backlog()).isPresent()) {
                remove(camel, recipe.id());
                make(recipe);
            }
        }
    }

    /** Why the work that waits in a store does not get through, for each route where it does not. */
    public Stream<Condition> heldUp() {
        return recipes.stream()
                .map(Recipe::backlog)
                .filter(Objects::nonNull)
                .flatMap(backlog -> backlog.problem().stream());
    }

    /** Why the route of this id takes no work; empty if it does. */
    static Optional<Condition> notRunning(CamelContext camel, String id) {
        Route route = camel.getRoute(id);
        if (route == null) {
            return Optional.of(Condition.stopped("the route " + id + " has been deleted; a reload brings it back"));
        }
        Optional<Condition> own = ownStop(route.getEndpoint());
        boolean running = ServiceHelper.isStarted(route.getConsumer());
        return own.isPresent() || running
                ? own
                : Optional.of(Condition.stopped("the route " + id + " is stopped; an admin can start it in Hawtio"));
    }

    private static Optional<Condition> ownStop(@Nullable Endpoint from) {
        return from instanceof BacklogEndpoint backlog
                ? backlog.problem().filter(problem -> problem.state() == State.STOPPED)
                : Optional.empty();
    }

    /** False for a user's route. */
    public static boolean isOwn(RouteDefinition route) {
        return requireNonNullElse(route.getStartupOrder(), 0) > ORDERS_PER_RANK;
    }
}
