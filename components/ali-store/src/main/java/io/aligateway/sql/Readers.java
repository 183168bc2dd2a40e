package io.aligateway.sql;

import java.sql.SQLException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A SQLite file's connections for reading. Unlike a pool's, each keeps its statements, whose preparation would cost more than most
 * reads. All are opened at once and kept, so that they go on reading the same file whatever becomes of its name.
 */
final class Readers implements AutoCloseable {

    interface Opener {
        Session open() throws SQLException;
    }

    private final Deque<Session> idle = new ConcurrentLinkedDeque<>();
    private final Semaphore free = new Semaphore(Store.CONNECTIONS);
    private final long patienceMillis;
    private volatile boolean closed;

    Readers(Opener opener, long patienceMillis) throws SQLException {
        this.patienceMillis = patienceMillis;
        try {
            while (idle.size() < Store.CONNECTIONS) {
                idle.add(opener.open());
            }
        } catch (SQLException e) {
            close();
            throw e;
        }
    }

    <T> T read(Store.Work<T> work) throws SQLException {
        Session session = take();
        boolean succeeded = false;
        try {
            T result = work.run(session);
            succeeded = true;
            return result;
        } finally {
            giveBack(session, succeeded);
        }
    }

    private Session take() throws SQLException {
        try {
            if (!free.tryAcquire() && !free.tryAcquire(patienceMillis, TimeUnit.MILLISECONDS)) {
                throw new SQLException("all of its " + Store.CONNECTIONS + " connections are busy");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SQLException("the wait for a connection was interrupted", e);
        }
        Session session = closed ? null : idle.poll();
        if (session == null) {
            free.release();
            throw new SQLException("it is closed");
        }
        return session;
    }

    /** The driver cannot run a statement again that has failed. */
    private void giveBack(Session session, boolean succeeded) throws SQLException {
        try {
            session.keepStatements(succeeded);
        } finally {
            idle.push(session);
            free.release();
            if (closed) {
                close();
            }
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** A connection that is in use is closed when its work ends. */
    @Override
    public void close() {
        closed = true;
        for (Session session = idle.poll(); session != null; session = idle.poll()) {
            session.closeQuietly();
        }
    }
}
