package io.aligateway.sql;

import io.aligateway.fixture.Waiting;
import io.aligateway.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {

    @Test
    void theLogIsCopiedIntoTheFileOnceEnoughRowsAreWritten(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("journal.db");
        try (SqliteStore store = SqliteStore.open(file, "journal", Journal.VERSION)) {
            long empty = Files.size(file);
            List<Object[]> rows = IntStream.range(0, 3000)
                    .mapToObj(row -> new Object[] {"x".repeat(500) + row, row})
                    .toList();

            store.writeLazily(sql -> {
                sql.insert("cursor", List.of("name", "seq"), rows);
                return rows;
            });

            Waiting.patiently().until(() -> Files.size(file) > empty + 500 * rows.size());
        }
    }
}
