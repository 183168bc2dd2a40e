package io.aligateway.part;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Pace;
import io.aligateway.backlog.Signal;
import io.aligateway.backlog.StoreEndpoint;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Pauses;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import io.aligateway.state.Status;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/**
 * One feed, sink, carrier or other piece of a gateway. It owns its settings, its routes, its counters and its state, and
 * lasts through changes of its settings. Any thread may ask it; one thread at a time starts, changes or stops it.
 *
 * @param <S> its settings
 */
public abstract class Part<S extends Settings> {
    private final Class<S> type;
    private final PartId id;
    private final PartContext context;
    private final PartRoutes routes;
    private final LongAdder rejected = new LongAdder();
    private volatile S settings;
    private volatile Pauses.@Nullable Pause pause;
    private Status status = new Status(State.DOWN, "starting", Timestamps.now());
    private @Nullable Condition announced;

    /** While it is being started, changed or stopped, its routes come and go, and that is no news. */
    private boolean steady;

    /** Why it could start with neither its new settings nor its old ones. */
    private volatile @Nullable String broken;

    protected Part(Class<S> type, S settings, PartContext context) {
        this.type = type;
        this.id = settings.id();
        this.settings = settings;
        this.context = context;
        this.routes = new PartRoutes(context.camel(), id, this::status, this::isPaused);
        this.pause = context.journal().pauses().find(id.role().key(), id.name()).orElse(null);
    }

    /** Adds its routes, and opens what they need. */
    protected abstract void open() throws Exception;

    /** Closes what {@link #open} has opened, once its routes have stopped. It also runs after an open that failed. */
    protected void close() {}

    /** The keys whose change it takes with {@link #adjust}, and so without closing. */
    protected Set<String> adjustable() {
        return Set.of();
    }

    /** Brings it into line with its settings, of which only adjustable keys have changed. */
    protected void adjust() throws Exception {}

    /** All that bears on its state, besides whether its routes run. It must not wait for anything. */
    protected Stream<Condition> conditions() {
        return routes.heldUp();
    }

    /** What it means if the part is not up, as the start of a sentence. */
    public abstract String consequence(long backlog);

    /** The kind of its source or destination, such as {@code link} or {@code kafka}; empty if it has none. */
    public String kind() {
        return "";
    }

    /** What an operator wants to know of its settings, without secrets. */
    public Map<String, Object> facts() {
        return Map.of();
    }

    /** Its newest entries in the error channel. */
    public List<Map<String, Object>> recentErrors(int limit) {
        return context.journal().views().errorsOf(id.role().key(), id.name(), limit);
    }

    public Optional<PartLink> link() {
        return Optional.empty();
    }

    public Pending backlog() {
        return Pending.EMPTY;
    }

    public Optional<Instant> lastActivity() {
        return Optional.empty();
    }

    public Optional<Traffic> traffic() {
        return Optional.empty();
    }

    public List<String> routeIds() {
        return routes.ids();
    }

    /** Runs before it is started, if it is the removed part under a new name. */
    public void takeOverFrom(PartId removed) {}

    /** Whether the last that was announced of it is that it is not up. */
    public final synchronized boolean wasInTrouble() {
        return announced != null && announced.state() != State.UP;
    }

    /** Those of its routes that are meant to be running. */
    protected List<String> activeRouteIds() {
        return routeIds();
    }

    public final Optional<Pauses.Pause> pause() {
        return Optional.ofNullable(pause);
    }

    public final boolean isPaused() {
        return pause != null;
    }

    /** Pauses it, or with null lets it go on. If its routes cannot be stopped or started, it stays as it was. */
    final void setPause(Pauses.@Nullable Pause next) throws Exception {
        Pauses.Pause before = pause;
        unsteady();
        pause = next;
        try {
            routes.followPause(activeRouteIds());
        } catch (Exception e) {
            pause = before;
            routes.followPause(activeRouteIds());
            throw e;
        } finally {
            started();
        }
    }

    /** Before it is started. */
    final void inheritPause(Pauses.Pause inherited) {
        pause = inherited;
    }

    public final PartId id() {
        return id;
    }

    public final S settings() {
        return settings;
    }

    public final PartContext context() {
        return context;
    }

    public final PartRoutes routes() {
        return routes;
    }

    /** How many entries it has given the error channel since the gateway started. */
    public final long rejected() {
        return rejected.sum();
    }

    /** Returns once the entries are on the disk. */
    public final void reject(List<ErrorEntry> entries) {
        countRejected(context.journal().errors().add(entries).size());
    }

    protected final void countRejected(int entries) {
        rejected.add(entries);
    }

    /** The error channel, for a route whose body is a list of entries. */
    public final Endpoint errorChannel() {
        return store("journal:errors", exchange -> reject(Batches.of(exchange, ErrorEntry.class)));
    }

    public final Endpoint store(String place, Processor operation) {
        return new StoreEndpoint(context.camel(), uriOf(place), operation);
    }

    public final BacklogEndpoint backlogAt(String place, Backlog backlog, Pace pace, Signal signal) {
        return new BacklogEndpoint(context.camel(), uriOf(place), backlog, pace, signal);
    }

    private String uriOf(String place) {
        return place + "?" + id.role().key() + "=" + id.name();
    }

    /** How it is doing now. Whoever first sees a change has it announced, so no reader is ahead of the events. */
    public final synchronized Status status() {
        if (steady) {
            Condition now = examine();
            status = new Status(
                    now.state(),
                    now.cause(),
                    pause().map(Pauses.Pause::since)
                            .orElse(now.state() == status.state() ? status.since() : Timestamps.now()));
            if (!now.provisional() && isNews(now)) {
                announced = now;
                context.announcer().announce(id, now);
            }
        }
        return status;
    }

    /** That a part is up when it starts is news only of a link. */
    private boolean isNews(Condition now) {
        return announced == null ? now.state() != State.UP || link().isPresent() : now.isNewsAfter(announced);
    }

    private Condition examine() {
        String cause = broken;
        if (cause != null) {
            return Condition.stopped("it could not be started again: " + cause + "; a reload tries once more");
        }
        Pauses.Pause paused = pause;
        if (paused != null) {
            return Condition.stopped("it was paused by " + paused.who() + routes.ignoringPause(activeRouteIds()));
        }
        Optional<Condition> stopped = activeRouteIds().stream()
                .flatMap(route -> PartRoutes.notRunning(context.camel(), route).stream())
                .reduce(Condition::and);
        if (stopped.isPresent()) {
            return stopped.get();
        }
        List<Condition> all = conditions().toList();
        return all.stream()
                .filter(condition -> condition.state() != State.UP)
                .reduce(Condition::and)
                .orElse(all.isEmpty() ? Condition.up("") : all.get(0));
    }

    /** Adds its routes. They start at once in a running CamelContext, and else with it. A failure leaves nothing behind. */
    public final void start() throws Exception {
        try {
            open();
        } catch (Exception e) {
            closeForChange();
            throw e;
        }
    }

    /** Says that it has started, and so may be judged. */
    public final synchronized void started() {
        steady = true;
        status();
    }

    private synchronized void unsteady() {
        steady = false;
    }

    /** Closes it, ahead of a {@link #change}. */
    public final void closeForChange() {
        unsteady();
        routes.ids().forEach(routes::handOver);
        close();
    }

    /** Whether it can take these settings without closing. Of the endpoints of a deleted route, only a link's can be used again. */
    public boolean canAdjustTo(Settings next) {
        return broken == null
                && (link().isPresent() || !needsRestoring())
                && adjustable().containsAll(next.fingerprint().keysChangedFrom(settings.fingerprint()));
    }

    /**
     * Takes new settings, and makes its deleted routes again. If it cannot start with them, it goes on with the old ones.
     *
     * @param closed whether it has been closed already
     */
    public final void change(Settings next, boolean closed) throws Exception {
        S before = settings;
        boolean inPlace = !closed && canAdjustTo(next);
        unsteady();
        broken = null;
        try {
            take(type.cast(next), inPlace);
        } catch (Exception e) {
            try {
                take(before, inPlace);
            } catch (Exception again) {
                broken = CamelFailures.reason(again);
            }
            throw e;
        } finally {
            started();
        }
    }

    private void take(S next, boolean inPlace) throws Exception {
        if (inPlace) {
            boolean changed = !next.fingerprint().equals(settings.fingerprint());
            settings = next;
            if (changed) {
                adjust();
            }
            routes.restore();
            return;
        }
        closeForChange();
        settings = next;
        open();
    }

    /** Whether a reload has something to mend in it, even if its settings are the same: it has lost a route, or has stopped itself. */
    public boolean needsRestoring() {
        return broken != null
                || Stream.concat(routes.heldUp(), conditions())
                        .anyMatch(condition -> condition.state() == State.STOPPED)
                || routeIds().stream().anyMatch(route -> context.camel().getRoute(route) == null);
    }

    /** Takes it out of a running gateway, once it has worked off what it can. */
    public final void remove() {
        unsteady();
        routes.ids().forEach(routes::remove);
        close();
        context.announcer().publish(id, Condition.stopped("it has been removed from the configuration"));
    }

    /** Says that the gateway is about to stop all routes. A link that goes with them tells of it. */
    public final synchronized void retire() {
        if (steady && link().isPresent() && status.state() != State.DOWN) {
            context.announcer().publish(id, Condition.down("the gateway is stopping"));
        }
        steady = false;
    }

    /** Closes what it holds, once the gateway has stopped all routes. */
    public final void release() {
        close();
    }
}
