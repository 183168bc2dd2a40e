package io.aligateway.database;

import io.aligateway.sql.JdbcAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SqliteDatabaseTest extends SearchContract {

    @TempDir
    private Path folder;

    @Override
    JdbcAddress newDatabase() {
        return JdbcAddress.of(folder.resolve("a b?#%.db"));
    }
}
