package io.aligateway.sql;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Duties as PostgreSQL's advisory locks, all on one connection. The server frees them at once when the gateway's process
 * ends, and after a silence when it hangs or is cut off.
 */
final class AdvisoryLocks implements AutoCloseable {

    /** The two numbers of a lock's name. Installations in different schemas do not share locks. */
    private static final String KEY = "hashtext(current_schema()), hashtext(?)";

    /** How long a gateway may be silent before it loses its locks. */
    static final String SILENCE = "'15s'";

    /** The server's own time-outs spare a client that hangs in the middle of a COPY. */
    private static final String END_HUNG_HOLDER =
            "SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)"
                    + " WHERE locktype = 'advisory' AND granted AND (CAST(classid AS INTEGER), CAST(objid AS INTEGER)) = ("
                    + KEY + ")"
                    + " AND datname = current_database() AND wait_event = 'ClientRead' AND query_start < clock_timestamp() - INTERVAL "
                    + SILENCE;

    private static final int HEARTBEAT_SECONDS = 3;

    private final JdbcAddress address;
    private final Set<String> held = new HashSet<>();
    private final ScheduledExecutorService heart = Background.thread("database-heartbeat");
    private volatile @Nullable Session session;

    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    AdvisoryLocks(JdbcAddress address) {
        this.address = address;
        heart.scheduleWithFixedDelay(this::beat, HEARTBEAT_SECONDS, HEARTBEAT_SECONDS, TimeUnit.SECONDS);
    }

    /** Takes a lock for the rest of the session's transaction. The wait for it is limited, so a hung holder is looked for again. */
    static void takeTurn(Session sql, String name) throws SQLException {
        if (!sql.first("SELECT pg_try_advisory_xact_lock(" + KEY + ")", row -> row.getBoolean(1), name)
                .orElseThrow()) {
            sql.list(END_HUNG_HOLDER, row -> true, name);
            sql.list("SELECT pg_advisory_xact_lock(" + KEY + ")", row -> true, name);
        }
    }

    Duty named(String name) {
        return new Duty() {
            @Override
            public boolean take() {
                return lock(name);
            }

            @Override
            public void leave() {
                unlock(name);
            }
        };
    }

    private synchronized boolean lock(String name) {
        beat();
        try {
            if (!held.contains(name) && ask("SELECT pg_try_advisory_lock(" + KEY + ")", name)) {
                held.add(name);
            }
            return held.contains(name);
        } catch (SQLException e) {
            hangUp();
            throw new StoreException("cannot reach " + address, e);
        }
    }

    private synchronized void unlock(String name) {
        try {
            if (held.remove(name)) {
                ask("SELECT pg_advisory_unlock(" + KEY + ")", name);
            }
        } catch (SQLException lostWithTheConnection) {
            hangUp();
        }
    }

    /** Shows the server that we live, and us that the locks are still ours. */
    private synchronized void beat() {
        try {
            if (session != null) {
                ask("SELECT TRUE");
            }
        } catch (SQLException lostWithTheConnection) {
            hangUp();
        }
    }

    private boolean ask(String query, Object... values) throws SQLException {
        Session open = session;
        if (open == null) {
            if (heart.isShutdown()) {
                throw new SQLException("it is closed");
            }
            open = new Session(address.connect(), Engine.POSTGRESQL);
            session = open;
            open.execute("SET idle_session_timeout = " + SILENCE);
        }
        return open.first(query, row -> row.getBoolean(1), values).orElseThrow();
    }

    private synchronized void hangUp() {
        Session open = session;
        session = null;
        held.clear();
        if (open != null) {
            open.closeQuietly();
        }
    }

    /** Does not wait for a question that a stalled server has yet to answer. */
    @Override
    public void close() {
        heart.shutdown();
        Session open = session;
        if (open != null) {
            open.abort();
        }
    }
}
