package io.aligateway.sql;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;

/** A PostgreSQL database, which several gateways may share. It is not needed until it is used, and is migrated then. */
public final class PostgresStore extends Store {

    /** How long a bid or a page waits to learn that the server is away. */
    private static final long CONNECTION_TIMEOUT_MILLIS = 2000;

    /** The server ends the transaction of a gateway that hangs or has lost its network, and so frees its locks. */
    private static final String SETTINGS = "SET idle_in_transaction_session_timeout = " + AdvisoryLocks.SILENCE
            + "; SET lock_timeout = '5s'; SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3";

    private final JdbcAddress address;
    private final HikariDataSource pool;
    private final AdvisoryLocks locks;
    private final PostgresMigration migration;

    public PostgresStore(JdbcAddress address) {
        this.address = address;
        this.migration = new PostgresMigration(address);
        this.locks = new AdvisoryLocks(address);
        this.pool = address.pool("postgresql");
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(2);
        pool.setInitializationFailTimeout(-1);
        pool.setConnectionTimeout(CONNECTION_TIMEOUT_MILLIS);
        pool.setValidationTimeout(CONNECTION_TIMEOUT_MILLIS / 2);
        pool.setConnectionInitSql(SETTINGS);
    }

    @Override
    public <T> T write(Work<T> work) {
        return run("cannot write to ", sql -> sql.inTransaction(work));
    }

    @Override
    public <T> T read(Work<T> work) {
        return run("cannot read ", work);
    }

    /** The driver fetches rows in portions only within a transaction. Its reader may be a slow pipe. */
    @Override
    public <T> T stream(Work<T> work) {
        return read(session -> session.inTransaction(sql -> {
            sql.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
            return work.run(sql);
        }));
    }

    /** The pool rolls back what is left open. */
    private <T> T run(String failure, Work<T> work) {
        try (Session session = new Session(pool.getConnection(), Engine.POSTGRESQL)) {
            migration.require(session);
            return work.run(session);
        } catch (SQLTransientConnectionException e) {
            throw new StoreException(
                    "cannot reach " + address,
                    e.getCause() instanceof SQLException cause
                            ? cause
                            : new SQLException("the server does not answer"));
        } catch (SQLException e) {
            throw new StoreException(failure + address, e);
        }
    }

    @Override
    public Engine engine() {
        return Engine.POSTGRESQL;
    }

    @Override
    public Duty duty(String name) {
        return locks.named(name);
    }

    @Override
    public void close() {
        locks.close();
        pool.close();
    }
}
