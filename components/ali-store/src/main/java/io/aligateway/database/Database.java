package io.aligateway.database;

import io.aligateway.sql.Store;
import java.nio.file.Path;

/** Calls and ALI records. */
public final class Database implements AutoCloseable {

    private final Store store;

    private Database(Store store) {
        this.store = store;
    }

    public static Database open(Path file) {
        return new Database(Store.open(file, "sqlite"));
    }

    public Calls calls() {
        return new Calls(store);
    }

    public Directory directory() {
        return new Directory(store);
    }

    public StreetGuide guide() {
        return new StreetGuide(store);
    }

    public DynamicStore dynamic() {
        return new DynamicStore(store);
    }

    public History history() {
        return new History(store);
    }

    public CarrierFiles files() {
        return new CarrierFiles(store);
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

    public void copyTo(Path file) {
        store.copyTo(file);
    }

    @Override
    public void close() {
        store.close();
    }
}
