package io.aligateway.benchmark;

import io.aligateway.fixture.Postgres;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** New, empty databases of one engine. PostgreSQL has its defaults, but for the size of its log, and waits for the disk as SQLite does. */
final class Databases implements AutoCloseable {

    private final Path folder;
    private final @Nullable Postgres server;

    Databases(Engine engine, Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, "databases");
        server = engine == Engine.SQLITE ? null : new Postgres(folder, Map.of("fsync", "on", "max_wal_size", "4GB"));
    }

    String name() {
        return server == null ? "SQLite" : "PostgreSQL";
    }

    JdbcAddress create() throws IOException, SQLException {
        if (server != null) {
            JdbcAddress address = server.newDatabase();
            // What an earlier measurement has left unwritten must not weigh on the next.
            Postgres.tablesOf(address).execute("CHECKPOINT");
            return address;
        }
        return JdbcAddress.of(Files.createTempDirectory(folder, "sqlite").resolve("ali.db"));
    }

    static long bytes(JdbcAddress address) throws IOException {
        Path file = address.sqliteFile();
        return file != null ? Files.size(file) : count(address, "pg_database_size(current_database())");
    }

    static long count(JdbcAddress address, String what) {
        return Long.parseLong(Postgres.tablesOf(address).rows("SELECT " + what).get(0));
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
        }
        Site.remove(folder);
    }
}
