package io.aligateway.sql;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What waits in a store.
 *
 * @param oldest when the first of it came; null if nothing waits
 */
public record Pending(long length, @Nullable Instant oldest) {
    public static final Pending EMPTY = new Pending(0, null);

    /** The rows that {@code rows}, a FROM with its WHERE, selects. Its table has {@code seq} and {@code received_at}. */
    public static Pending of(Session sql, String rows, Object... values) throws SQLException {
        Optional<Instant> oldest = sql.first(
                "SELECT received_at " + rows + " ORDER BY seq LIMIT 1",
                row -> Session.time(row, "received_at"),
                values);
        return oldest.isEmpty()
                ? EMPTY
                : new Pending(
                        sql.first("SELECT COUNT(*) " + rows, row -> row.getLong(1), values)
                                .orElseThrow(),
                        oldest.get());
    }

    /** How long the oldest has waited; 0 if nothing does. */
    public double ageSeconds() {
        return oldest == null
                ? 0
                : Math.max(Duration.between(oldest, Instant.now()).toMillis(), 0) / 1000.0;
    }
}
