package io.aligateway.database;

import io.aligateway.sql.Duty;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.sql.PostgresStore;
import io.aligateway.sql.SqliteStore;
import io.aligateway.sql.Store;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Calls and ALI records. */
public final class Database implements AutoCloseable {

    /** That of its last migration. */
    private static final int VERSION = 6;

    private final Store store;

    private final StreetGuide guide;
    private final CarrierFiles files;
    private final DynamicStore dynamic;

    private Database(Store store) {
        this.store = store;
        this.guide = new StreetGuide(store);
        this.files = new CarrierFiles(store);
        this.dynamic = new DynamicStore(store);
    }

    /** A SQLite file is opened now. A PostgreSQL server may be away: each use fails until it is back. */
    public static Database open(JdbcAddress address) {
        Path file = address.sqliteFile();
        return new Database(file != null ? SqliteStore.open(file, "sqlite", VERSION) : new PostgresStore(address));
    }

    /** Why the database cannot be used; null if it can. */
    public @Nullable String trouble() {
        String gone = store instanceof SqliteStore sqlite ? sqlite.refuseWritesIfGone() : null;
        if (gone != null) {
            return gone;
        }
        try {
            store.read(sql -> sql.list("SELECT 1 FROM ali_record WHERE number = ''", row -> true));
            return null;
        } catch (StoreException e) {
            return Failures.describe(e);
        }
    }

    /** The work of this name, which only one of the gateways on this database may do at a time. */
    public Duty duty(String name) {
        return store.duty(name);
    }

    public Calls calls() {
        return new Calls(store);
    }

    public Directory directory() {
        return new Directory(store);
    }

    public RecordSearch recordSearch() {
        return new RecordSearch(store);
    }

    public Corrections corrections() {
        return new Corrections(store);
    }

    public StoredScreens screens() {
        return new StoredScreens(store);
    }

    public StreetGuide guide() {
        return guide;
    }

    public DynamicStore dynamic() {
        return dynamic;
    }

    public LocationKey locationKey() {
        return new LocationKey(store);
    }

    public Replays replays() {
        return new Replays(store);
    }

    public History history() {
        return new History(store);
    }

    public CarrierFiles files() {
        return files;
    }

    public CallViews callViews() {
        return new CallViews(store);
    }

    public FileViews fileViews() {
        return new FileViews(store);
    }

    public DatabasePruning pruning() {
        return new DatabasePruning(store);
    }

    /** Copies a SQLite database. A server has its own tools for that, and nothing is done. */
    public void copyTo(Path file) {
        if (store instanceof SqliteStore sqlite) {
            sqlite.copyTo(file);
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
