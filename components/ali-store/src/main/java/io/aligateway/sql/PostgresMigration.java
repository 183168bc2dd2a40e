package io.aligateway.sql;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Brings a PostgreSQL database to this version, on a thread of its own, so that a long upgrade is an outage with a cause and no hang. */
final class PostgresMigration {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** The server says nothing while it builds an index of a large table. */
    private static final Duration LONGEST_SILENCE = Duration.ofHours(1);

    /** {@code overdue} completes once an upgrade has outlasted the patience. */
    private record Attempt(CompletableFuture<Boolean> ended, CompletableFuture<Boolean> overdue) {}

    private final JdbcAddress address;
    private @Nullable Attempt attempt;
    private volatile boolean done;

    PostgresMigration(JdbcAddress address) {
        this.address = address;
    }

    /** Returns once the database is at this version. A migration that has failed is tried again. */
    void require(Session session) throws SQLException {
        if (done) {
            return;
        }
        Attempt current = attempt(session);
        try {
            CompletableFuture.anyOf(current.ended(), current.overdue()).join();
            if (!current.ended().getNow(false)) {
                throw new SQLException("it is still being migrated to this version");
            }
            done = true;
        } catch (CompletionException e) {
            Throwable failure = requireNonNull(e.getCause());
            throw new StoreException(
                    "cannot migrate " + address, failure.getCause() instanceof SQLException cause ? cause : failure);
        }
    }

    private synchronized Attempt attempt(Session session) throws SQLException {
        if (attempt == null || attempt.ended().isCompletedExceptionally()) {
            String encoding = session.first("SHOW server_encoding", row -> row.getString(1))
                    .orElseThrow();
            if (!encoding.equals("UTF8")) {
                throw new SQLException("its encoding is " + encoding
                        + ", which cannot hold every name; create it with ENCODING 'UTF8'");
            }
            CompletableFuture<Boolean> overdue = new CompletableFuture<>();
            attempt = new Attempt(
                    CompletableFuture.supplyAsync(() -> migrate(overdue), Background.onDemand("migration")), overdue);
        }
        return attempt;
    }

    /** On connections of its own, since those of the pool may all be waiting for it. */
    @SuppressWarnings("FutureReturnValueIgnored") // it is the same future
    private boolean migrate(CompletableFuture<Boolean> overdue) {
        try (HikariDataSource own = address.pool("migration")) {
            own.setMaximumPoolSize(2);
            own.addDataSourceProperty("socketTimeout", Long.toString(LONGEST_SILENCE.toSeconds()));
            Store.migrate(
                    own,
                    "postgresql",
                    address,
                    () -> overdue.completeOnTimeout(true, PATIENCE.toSeconds(), TimeUnit.SECONDS));
        }
        return true;
    }
}
