package io.aligateway.overview;

import static java.util.Objects.requireNonNull;

import io.aligateway.gateway.Gateway;
import io.aligateway.housekeeping.JournalPart;
import io.aligateway.journal.Pauses;
import io.aligateway.part.Part;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Status;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says how every part of a gateway is doing, and first what is wrong. */
public final class Overview {
    private static final Traffic NO_TRAFFIC = new Traffic(Duration.ofMinutes(1), List.of());

    private record Figures(Pending backlog, @Nullable Instant lastActivity, Traffic traffic) {
        static Figures of(Part<?> part) {
            return new Figures(
                    part.backlog(),
                    part.lastActivity().orElse(null),
                    part.traffic().orElse(NO_TRAFFIC));
        }
    }

    private Overview() {}

    public static Map<String, Object> of(Gateway gateway) {
        List<Map<String, Object>> parts = new ArrayList<>();
        List<Map<String, Object>> problems = new ArrayList<>();
        List<Part<?>> all = gateway.parts().all();
        // All figures come first, since asking for one may show that the database is away.
        List<Figures> figures = all.stream().map(Figures::of).toList();
        for (int i = 0; i < all.size(); i++) {
            Part<?> part = all.get(i);
            Map<String, Object> tree = toTree(part, figures.get(i));
            parts.add(tree);
            if (tree.containsKey("problem")) {
                // While the journal fails, that is the cause of the others.
                problems.add(
                        part.id().equals(JournalPart.SETTINGS.id()) ? 0 : problems.size(),
                        Trees.of("role", tree.get("role"), "name", tree.get("name"), "message", tree.get("problem")));
            }
        }
        gateway.unapplied().forEach(sentence -> problems.add(Trees.of("message", sentence)));
        List<Map<String, Object>> causes = gateway.journal().views().causes();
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

    static Map<String, Object> of(Part<?> part) {
        return toTree(part, Figures.of(part));
    }

    private static Map<String, Object> toTree(Part<?> part, Figures figures) {
        Pending backlog = figures.backlog();
        Status status = part.status();
        return Trees.of(
                "role", part.id().role().key(),
                "name", part.id().name(),
                "state", status.state().key(),
                "since", Timestamps.text(status.since()),
                "cause", status.cause().isEmpty() ? null : status.cause(),
                "problem", status.isUp() ? null : part.consequence(backlog.length()) + ": " + status.cause(),
                "pausedBy", part.pause().map(Pauses.Pause::who).orElse(null),
                "routes", part.routeIds(),
                "lastActivity", figures.lastActivity() == null ? null : Timestamps.text(figures.lastActivity()),
                "backlog", backlog.length(),
                "oldestWaiting", backlog.oldest() == null ? null : Timestamps.text(backlog.oldest()),
                "rejected", part.rejected(),
                "traffic", figures.traffic().toTree());
    }
}
