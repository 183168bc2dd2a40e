package io.aligateway.overview;

import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Traffic;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A feed, carrier, sink or ALI service, as an operator sees it.
 *
 * @param routes the ids of its Camel routes
 * @param problem what is wrong and what that means; null if nothing is
 */
record Part(
        String role,
        String name,
        List<String> routes,
        String state,
        @Nullable String problem) {

    Map<String, Object> toTree(@Nullable Instant lastActivity, long backlog, Traffic traffic) {
        return Trees.of(
                "role",
                role,
                "name",
                name,
                "state",
                state,
                "problem",
                problem,
                "routes",
                routes,
                "lastActivity",
                lastActivity == null ? null : Timestamps.text(lastActivity),
                "backlog",
                backlog,
                "traffic",
                traffic.toTree());
    }
}
