package io.aligateway.sql;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** One SQLite file. Readers have a pool; writers take turns at one connection, which keeps its statements and its cache. */
public final class SqliteStore extends Store {

    private static final String GONE = "it has been deleted or replaced; restart the gateway";
    private static final int BUSY_TIMEOUT_MILLIS = 5000;
    private static final int WRITERS_CACHE_KIBIBYTES = 32 * 1024;

    private final String name;
    private final String url;
    private final Readers readers;
    private final Checkpoints checkpoints;

    /** SQLite's own lock makes writers sleep and poll, which lets a bulk load starve a live call. This one takes turns. */
    private final Lock turn = new ReentrantLock(true);

    /** Lazy writers queue here first, so that however many there are, a durable one waits for one at most. */
    private final Lock lazyTurn = new ReentrantLock(true);

    private @Nullable Session writer;
    private boolean syncing;
    private volatile @Nullable StoreException lastWriteFailure;

    private final @Nullable Object identity;
    private volatile boolean refusing;

    private SqliteStore(String name, String url) throws SQLException {
        this.identity = identityOf(name);
        this.name = name;
        this.url = url;
        this.readers =
                new Readers(() -> new Session(settings().createConnection(url), Engine.SQLITE), BUSY_TIMEOUT_MILLIS);
        this.checkpoints = new Checkpoints(this, turn);
    }

    /** Opens or creates the file, and applies the migrations in the named folder, of which {@code version} is the last. */
    public static SqliteStore open(Path file, String migrations, int version) {
        SQLiteDataSource source = new SQLiteDataSource(settings());
        source.setUrl(JdbcAddress.of(file).url());
        try {
            NativeLibraries.fallBackOn(requireNonNull(file.toAbsolutePath().getParent()));
            // Loading Flyway would delay the first ACK.
            if (!isAt(version, source)) {
                migrate(source, migrations, file, () -> {});
                if (!isAt(version, source)) {
                    throw new IllegalStateException("its migrations do not end at version " + version);
                }
            }
            return new SqliteStore(file.toString(), source.getUrl());
        } catch (IOException | SQLException | RuntimeException e) {
            throw new StoreException("cannot open " + file, e);
        }
    }

    private static boolean isAt(int version, DataSource source) throws SQLException {
        try (Session sql = new Session(source.getConnection(), Engine.SQLITE)) {
            return sql.first("SELECT 1 FROM sqlite_schema WHERE name = 'flyway_schema_history'", row -> true)
                            .isPresent()
                    && sql.first(
                                    "SELECT MAX(CAST(version AS INTEGER)) = ? AND MIN(success) FROM flyway_schema_history",
                                    row -> row.getBoolean(1),
                                    version)
                            .orElseThrow();
        }
    }

    private static SQLiteConfig settings() {
        SQLiteConfig sqlite = new SQLiteConfig();
        sqlite.setJournalMode(SQLiteConfig.JournalMode.WAL);
        sqlite.setSynchronous(SQLiteConfig.SynchronousMode.FULL);

        sqlite.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        sqlite.setGetGeneratedKeys(false);
        sqlite.setOpenMode(SQLiteOpenMode.NOMUTEX);
        return sqlite;
    }

    @Override
    public <T> T write(Work<T> work) {
        return write(work, true);
    }

    /**
     * As {@link #write}, without waiting for the disk, for what can be made again. It survives a kill at once, and a power
     * cut once any later {@link #write} has returned.
     */
    public <T> T writeLazily(Work<T> work) {
        lazyTurn.lock();
        try {
            return write(work, false);
        } finally {
            lazyTurn.unlock();
        }
    }

    private <T> T write(Work<T> work, boolean sync) {
        boolean committed = false;
        turn.lock();
        try {
            Session session = writer(sync);
            T result = session.inTransaction(work);
            committed = true;
            lastWriteFailure = null;
            checkpoints.committed(session.rowsChanged());
            return result;
        } catch (SQLException e) {
            StoreException failure = new StoreException("cannot write to " + name, e);
            lastWriteFailure = failure;
            throw failure;
        } finally {
            // Closing rolls back. On a full disk SQLite ends the transaction itself, and the driver loses track of it.
            if (!committed) {
                closeWriter();
            }
            turn.unlock();
        }
    }

    private Session writer(boolean sync) throws SQLException {
        if (readers.isClosed() || refusing) {
            throw new SQLException(refusing ? GONE : "it is closed");
        }
        if (writer == null) {
            SQLiteConfig sqlite = settings();
            sqlite.setCacheSize(-WRITERS_CACHE_KIBIBYTES);
            writer = new Session(sqlite.createConnection(url), Engine.SQLITE);
            writer.execute("PRAGMA wal_autocheckpoint = 0");
            syncing = true;
        }
        if (sync != syncing) {
            writer.execute("PRAGMA synchronous = " + (sync ? "FULL" : "NORMAL"));
            syncing = sync;
        }
        return writer;
    }

    private void closeWriter() {
        Session open = writer;
        writer = null;
        if (open != null) {
            open.closeQuietly();
        }
    }

    /** Says so if the open file is no longer the one of its name. SQLite would go on writing to it, and all of that would be lost. */
    public @Nullable String disappearance() {
        return Objects.equals(identity, identityOf(name)) ? null : name + ": " + GONE;
    }

    /** As {@link #disappearance}, and has every write fail for as long as that lasts. */
    public @Nullable String refuseWritesIfGone() {
        String gone = disappearance();
        refusing = gone != null;
        return gone;
    }

    private static @Nullable Object identityOf(String file) {
        try {
            return Files.readAttributes(Path.of(file), BasicFileAttributes.class)
                    .fileKey();
        } catch (IOException e) {
            return e.getClass();
        }
    }

    /** Null if the last write succeeded. */
    public @Nullable StoreException lastWriteFailure() {
        return lastWriteFailure;
    }

    /** Writes the store, as it is at one moment, to a new file. Writers go on meanwhile. */
    public void copyTo(Path file) {
        read(sql -> sql.update("VACUUM INTO ?", file.toAbsolutePath().toString()));
    }

    @Override
    public <T> T read(Work<T> work) {
        try {
            return readers.read(work);
        } catch (SQLException e) {
            throw new StoreException("cannot read " + name, e);
        }
    }

    @Override
    public <T> T stream(Work<T> work) {
        return read(work);
    }

    @Override
    public Engine engine() {
        return Engine.SQLITE;
    }

    @Override
    public Duty duty(String work) {
        return Duty.ALONE;
    }

    @Override
    public void close() {
        checkpoints.close();
        turn.lock();
        try {
            closeWriter();
            readers.close();
        } finally {
            turn.unlock();
        }
    }
}
