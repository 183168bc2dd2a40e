package io.aligateway.gateway;

import static java.util.Objects.requireNonNull;

import io.aligateway.part.CamelFailures;
import io.aligateway.part.Claim;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What it takes to bring a gateway's parts into line with a new plan. It is worked out whole, before anything is touched. */
public final class Reload {
    private final PartContext context;
    private final List<Settings> wanted;
    private final List<String> needingRestart;
    private final Map<PartId, Difference> differences = new LinkedHashMap<>();

    /** For a part that is added, the removed one of which it is a renaming. */
    private final Map<PartId, PartId> predecessors = new HashMap<>();

    private final Map<PartId, Settings> removed = new HashMap<>();

    /** Parts that are yet to be changed, and that have been closed because another needed what they held. */
    private final Set<PartId> closed = new HashSet<>();

    Reload(PartContext context, List<Settings> wanted, List<String> needingRestart) {
        this.context = context;
        this.wanted = wanted.stream()
                .sorted(Comparator.comparingInt(settings -> settings.id().role().rank()))
                .toList();
        this.needingRestart = needingRestart;
        context.parts().all().stream()
                .filter(part -> wantedFor(part.id()).isEmpty())
                .sorted(Comparator.comparingInt(part -> -part.id().role().rank()))
                .forEach(part -> note(part.id(), Difference.Action.REMOVED, List.of(), ""));
        this.wanted.forEach(this::compare);
        // A part that is refused keeps what it holds, which may in turn stand in another's way.
        boolean refused = true;
        while (refused) {
            refused = this.wanted.stream().anyMatch(this::refuseIfObstructed);
        }
    }

    /** What will change; after {@link #apply}, what has. */
    public List<Difference> differences() {
        return Stream.concat(
                        differences.values().stream(), needingRestart.stream().map(Difference::needingRestart))
                .toList();
    }

    private void compare(Settings next) {
        Optional<Part<?>> running = context.parts().find(next.id());
        if (running.isEmpty()) {
            Optional<PartId> predecessor = context.parts().all().stream()
                    .filter(old -> wantedFor(old.id()).isEmpty() && next.succeeds(old.settings()))
                    .map(Part::id)
                    .findFirst();
            predecessor.ifPresent(old -> predecessors.put(next.id(), old));
            note(
                    next.id(),
                    Difference.Action.ADDED,
                    List.of(),
                    predecessor.map(old -> "it goes on where " + old + " stops").orElse(""));
            return;
        }
        Part<?> part = running.get();
        List<String> keys =
                List.copyOf(next.fingerprint().keysChangedFrom(part.settings().fingerprint()));
        if (!keys.isEmpty()) {
            String link = part.canAdjustTo(next) ? "its link stays connected" : "its link is closed";
            note(next.id(), Difference.Action.CHANGED, keys, part.link().isPresent() ? link : "");
        } else if (part.needsRestoring()) {
            note(next.id(), Difference.Action.RESTORED, keys, "");
        }
    }

    private void note(PartId part, Difference.Action action, List<String> keys, String note) {
        differences.put(part, new Difference(part.toString(), part, action, keys, true, note));
    }

    private boolean refuseIfObstructed(Settings next) {
        if (!isDue(next.id())) {
            return false;
        }
        Optional<String> obstacle = next.claims().stream()
                .flatMap(claim -> obstacleTo(next, claim).stream())
                .findFirst();
        obstacle.ifPresent(cause -> {
            fail(next.id(), cause);
            keptFor(next.id()).forEach(kept -> keep(kept, next.id()));
        });
        return obstacle.isPresent();
    }

    /** A part that fails may be one that is removed, renamed; or have a route that has been moved. So none of its role goes. */
    private List<PartId> keptFor(PartId failed) {
        boolean mayReplace = failed.role() == Role.ROUTES
                || requireNonNull(differences.get(failed)).action() == Difference.Action.ADDED;
        return differences.entrySet().stream()
                .filter(entry -> mayReplace
                        && failed.role() != Role.GATEWAY
                        && entry.getKey().role() == failed.role())
                .filter(entry -> entry.getValue().action() == Difference.Action.REMOVED
                        && entry.getValue().applied())
                .map(Map.Entry::getKey)
                .toList();
    }

    private void keep(PartId part, PartId failed) {
        differences.computeIfPresent(
                part, (id, removal) -> removal.failed("it is kept, since " + failed + " may be meant to replace it"));
    }

    private Optional<String> obstacleTo(Settings next, Claim claim) {
        List<Part<?>> holders = holdersOf(claim);
        if (holders.stream().anyMatch(holder -> holder.id().equals(next.id()) || givesUp(holder, claim))) {
            return Optional.empty();
        }
        return claim.obstacle(holders.isEmpty() ? null : holders.get(0).id());
    }

    private List<Part<?>> holdersOf(Claim claim) {
        return context.parts().all().stream()
                .filter(part -> has(part.settings().claims(), claim)
                        || has(part.routeIds().stream().map(Claim::route).toList(), claim))
                .toList();
    }

    /** The gateway's own parts claim no route ids, but keep those that they have. */
    private boolean givesUp(Part<?> holder, Claim claim) {
        return isDue(holder.id())
                && wantedFor(holder.id())
                        .map(next -> !has(next.claims(), claim)
                                && (holder.id().role() == Role.ROUTES
                                        || has(holder.settings().claims(), claim)))
                        .orElse(true);
    }

    private static boolean has(List<Claim> claims, Claim claim) {
        return claims.stream().anyMatch(other -> other.name().equals(claim.name()));
    }

    private boolean isDue(PartId part) {
        return Optional.ofNullable(differences.get(part))
                .filter(Difference::applied)
                .isPresent();
    }

    private Optional<Settings> wantedFor(PartId part) {
        return wanted.stream().filter(settings -> settings.id().equals(part)).findFirst();
    }

    private void fail(PartId part, String cause) {
        differences.computeIfPresent(
                part,
                (id, difference) -> difference.failed(
                        cause + (context.parts().find(id).isPresent() ? ". It keeps its old settings" : "")));
    }

    /** Removes parts, feeds first; then adds and changes parts, feeds last. So each part outlives those that feed it. */
    public void apply() {
        context.parts().changes().lock();
        try {
            applyDifferences();
        } finally {
            context.parts().changes().unlock();
        }
    }

    private void applyDifferences() {
        for (Difference difference : List.copyOf(differences.values())) {
            PartId id = requireNonNull(difference.part());
            Optional<Settings> next = wantedFor(id);
            if (difference.applied() && next.isEmpty()) {
                remove(context.parts().find(id).orElseThrow());
            } else if (difference.applied()) {
                start(next.get());
            }
        }
        List.copyOf(differences.keySet()).stream()
                .filter(id -> !isDue(id) && wantedFor(id).isPresent())
                .forEach(this::bringBackFor);
    }

    private void bringBackFor(PartId failed) {
        for (PartId id : keptFor(failed)) {
            try {
                add(requireNonNull(removed.get(id)).newPart(context));
                keep(id, failed);
            } catch (Exception e) {
                note(id, Difference.Action.REMOVED, List.of(), "it cannot be brought back: " + CamelFailures.reason(e));
            }
        }
    }

    private void add(Part<?> part) throws Exception {
        part.start();
        part.started();
        publish(Stream.concat(context.parts().all().stream(), Stream.of(part)));
    }

    private void remove(Part<?> part) {
        part.remove();
        removed.put(part.id(), part.settings());
        publish(context.parts().all().stream().filter(other -> !other.id().equals(part.id())));
        long left = part.backlog().length();
        if (left > 0 && !predecessors.containsValue(part.id())) {
            differences.computeIfPresent(
                    part.id(), (id, removal) -> removal.with("its backlog of " + left + " is left undone"));
        }
    }

    private void start(Settings next) {
        next.claims()
                .forEach(claim -> holdersOf(claim).stream()
                        .filter(holder ->
                                !holder.id().equals(next.id()) && givesUp(holder, claim) && closed.add(holder.id()))
                        .forEach(Part::closeForChange));
        Optional<Part<?>> running = context.parts().find(next.id());
        try {
            if (running.isPresent()) {
                running.get().change(next, closed.contains(next.id()));
            } else {
                Part<?> part = next.newPart(context);
                Optional.ofNullable(predecessors.get(next.id()))
                        .filter(removed::containsKey)
                        .ifPresent(part::takeOverFrom);
                add(part);
            }
        } catch (Exception e) {
            fail(next.id(), CamelFailures.reason(e));
        }
        publish(context.parts().all().stream());
    }

    private void publish(Stream<Part<?>> parts) {
        List<PartId> order = wanted.stream().map(Settings::id).toList();
        context.parts()
                .set(parts.sorted(Comparator.comparingInt(part -> order.indexOf(part.id())))
                        .toList());
    }
}
