package io.aligateway.database;

import static io.aligateway.fixture.NenaFiles.record;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteDatabaseTest extends SearchContract {

    @TempDir
    private Path folder;

    @Override
    JdbcAddress newDatabase() {
        return JdbcAddress.of(folder.resolve("a b?#%.db"));
    }

    @Test
    void aNumbersHistoryIsFoundInEveryBlockOfTheIndexAndAPlainQueryUsesThatToo() throws IOException, SQLException {
        apply(NenaFiles.insert(1), NenaFiles.insert(2));
        tables.execute("UPDATE ali_record_history SET seq = 200000 WHERE seq = 2");
        apply(record("D", 1).text());

        assertThat(database.history().of("4805550001")).extracting(Change::seq).containsExactly(1L, 200_001L);
        assertThat(tables.rows("EXPLAIN QUERY PLAN SELECT * FROM ali_record_history WHERE number = '4805550001'"))
                .singleElement()
                .asString()
                .contains("SEARCH ali_record_history USING INDEX ali_record_history_by_block");
        assertThat(tables.rows("EXPLAIN QUERY PLAN SELECT * FROM ali_record_history h WHERE "
                        + History.isOfNumber(Engine.SQLITE).replace("?", "'4805550001'")))
                .anyMatch(step -> step.contains("ali_record_history_by_block (<expr>=? AND number=?)"));
    }
}
