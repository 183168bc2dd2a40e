package io.aligateway.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfoService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A database, migrated to today's schema. */
public abstract sealed class Store implements AutoCloseable permits SqliteStore, PostgresStore {

    /** What is done with a connection. */
    public interface Work<T> {
        T run(Session session) throws SQLException;
    }

    /** More than the console may take, so that calls and bids always find one. */
    static final int CONNECTIONS = 8;

    private static final int ROWS_PER_REMOVAL = 500;
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);

    /** Runs the work in a transaction, which is rolled back if it throws. Once this returns, it survives a power cut. */
    public abstract <T> T write(Work<T> work);

    public abstract <T> T read(Work<T> work);

    /** As {@link #read}, for more rows than fit into memory. */
    public abstract <T> T stream(Work<T> work);

    public abstract Engine engine();

    /** The work of this name, which only one of the gateways on this store may do at a time. */
    public abstract Duty duty(String name);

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

    @Override
    public abstract void close();

    /** Applies the migrations in the named folder. {@code upgrading} runs first if the store has data of an earlier version. */
    static void migrate(DataSource source, String migrations, Object name, Runnable upgrading) {
        Flyway flyway = Flyway.configure(Store.class.getClassLoader())
                .dataSource(source)
                .locations("classpath:io/aligateway/migrations/" + migrations)
                .failOnMissingLocations(true)
                // By default Flyway would let an older gateway write to a newer one's schema.
                .ignoreMigrationPatterns(new String[0])
                // A schema that an administrator has prepared may hold other tables already.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load();
        MigrationInfoService state = flyway.info();
        boolean upgrade = state.current() != null && state.pending().length > 0;
        if (upgrade) {
            LOG.info("Migrating {}; with much data that takes minutes", name);
            upgrading.run();
        }
        flyway.migrate();
        if (upgrade) {
            LOG.info("Migrated {}", name);
        }
    }
}
