package io.aligateway.sql;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** One SQLite file, migrated to today's schema. A transaction that has returned survives a power cut. */
public final class Store implements AutoCloseable {

    /** What is done with a connection. */
    public interface Work<T> {
        T run(Session session) throws SQLException;
    }

    /** More than the console may take, so that calls and bids always find one. */
    private static final int CONNECTIONS = 8;

    private static final int BUSY_TIMEOUT_MILLIS = 5000;

    private static final int ROWS_PER_REMOVAL = 500;

    private final String name;
    private final HikariDataSource pool;

    /** SQLite's own lock makes writers sleep and poll, which lets a bulk load starve a live call. This one takes turns. */
    private final Lock turn = new ReentrantLock(true);

    private volatile @Nullable StoreException lastWriteFailure;

    private Store(String name, HikariDataSource pool) {
        this.name = name;
        this.pool = pool;
    }

    /** Opens or creates the file, and applies the migrations in the named folder. */
    public static Store open(Path file, String migrations) {
        SQLiteConfig sqlite = new SQLiteConfig();
        sqlite.setJournalMode(SQLiteConfig.JournalMode.WAL);
        sqlite.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        sqlite.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        sqlite.setGetGeneratedKeys(false);
        HikariConfig config = new HikariConfig();
        config.setPoolName(migrations);
        config.setJdbcUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
        config.setDataSourceProperties(sqlite.toProperties());
        config.setMaximumPoolSize(CONNECTIONS);
        config.setConnectionTimeout(BUSY_TIMEOUT_MILLIS);
        HikariDataSource pool = null;
        try {
            pool = new HikariDataSource(config);
            Flyway.configure(Store.class.getClassLoader())
                    .dataSource(pool)
                    .locations("classpath:io/aligateway/migrations/" + migrations)
                    .failOnMissingLocations(true)
                    // By default Flyway would let an older gateway write to a newer one's schema.
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
            return new Store(file.toString(), pool);
        } catch (RuntimeException e) {
            if (pool != null) {
                pool.close();
            }
            throw new StoreException("cannot open " + file, e);
        }
    }

    /** Runs the work in a transaction, which is rolled back if it throws. */
    public <T> T write(Work<T> work) {
        turn.lock();
        try (Connection connection = pool.getConnection();
                Session session = new Session(connection)) {
            T result = inTransaction(connection, session, work);
            lastWriteFailure = null;
            return result;
        } catch (SQLException e) {
            StoreException failure = new StoreException("cannot write to " + name, e);
            lastWriteFailure = failure;
            throw failure;
        } finally {
            turn.unlock();
        }
    }

    private <T> T inTransaction(Connection connection, Session session, Work<T> work) throws SQLException {
        try {
            connection.setAutoCommit(false);
            T result = work.run(session);
            connection.commit();
            return result;
        } catch (SQLException e) {
            // On a full disk SQLite ends the transaction itself, and the driver then no longer knows whether it is in
            // one.
            pool.evictConnection(connection);
            throw e;
        }
    }

    /** Null if the last write succeeded. */
    public @Nullable StoreException lastWriteFailure() {
        return lastWriteFailure;
    }

    /** Deletes the rows that meet a condition, and counts them. They are sought by a reader, and go a few at a time, so that no writer waits long. */
    public long removeRows(String table, String key, String condition, Object... values) {
        String select = "SELECT " + key + " FROM " + table + " WHERE " + condition + " LIMIT " + ROWS_PER_REMOVAL;
        String delete = "DELETE FROM " + table + " WHERE " + condition + " AND (" + key + ") = ("
                + key.replaceAll("\\w+", "?") + ")";
        long total = 0;
        for (int removed = ROWS_PER_REMOVAL; removed == ROWS_PER_REMOVAL; total += removed) {
            List<Map<String, Object>> keys = read(sql -> sql.rows(select, values));
            removed = write(sql -> {
                int rows = 0;
                for (Map<String, Object> row : keys) {
                    rows += sql.update(
                            delete,
                            Stream.concat(Stream.of(values), row.values().stream())
                                    .toArray());
                }
                return rows;
            });
        }
        return total;
    }

    /** Writes the store, as it is at one moment, to a new file. Writers go on meanwhile. */
    public void copyTo(Path file) {
        read(sql -> sql.update("VACUUM INTO ?", file.toAbsolutePath().toString()));
    }

    public <T> T read(Work<T> work) {
        try (Connection connection = pool.getConnection();
                Session session = new Session(connection)) {
            return work.run(session);
        } catch (SQLException e) {
            throw new StoreException("cannot read " + name, e);
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
