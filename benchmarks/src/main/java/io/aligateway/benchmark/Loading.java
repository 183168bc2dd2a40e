package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.database.Database;
import io.aligateway.fixture.Postgres;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A file's way from the inbox to its report: archive, checks, rules, MSAG, locks, history and return files. */
final class Loading {

    private static final int MILLION = 1_000_000;
    private static final int WARM_UP = 200_000;
    static final int BATCH = 1000;

    private Loading() {}

    static void againstBareInserts(Path folder) throws IOException, SQLException {

        for (Engine engine : Engine.values()) {
            try (Databases databases = new Databases(engine, folder)) {
                JdbcAddress ours = databases.create();
                double rate = load(folder, ours);
                Figures.atLeast(
                        engine == Engine.SQLITE ? 0.5 : 1,
                        "File drop to " + databases.name() + ", against bare inserts",
                        "records/s",
                        rate,
                        insertBare(ours, databases.create()));
            }
        }
    }

    private static double load(Path folder, JdbcAddress database) throws IOException {
        try (Site site = new Site(folder, database, "")) {
            // For the compiler, which would otherwise take a core from the load.
            site.load(CarrierData.write(folder.resolve("warm-up.dat"), 0, WARM_UP));
            long nanos = site.load(CarrierData.write(folder.resolve("measured.dat"), WARM_UP, MILLION));
            long stored = Databases.count(database, "COUNT(*) FROM ali_record WHERE esn IS NOT NULL");
            assertThat(stored)
                    .isGreaterThan((WARM_UP + MILLION) * 998L / 1000)
                    .isEqualTo(Databases.count(database, "COUNT(*) FROM ali_record_history"));
            assertThat(stored + Databases.count(database, "COUNT(*) FROM carrier_file_rejection"))
                    .isEqualTo(WARM_UP + MILLION);
            return Figures.perSecond(MILLION, nanos);
        }
    }

    /** Inserts the rows that the gateway has stored, into the same table elsewhere. Reading them is not timed. */
    static double insertBare(JdbcAddress from, JdbcAddress to) throws SQLException {
        try (Database schema = Database.open(to)) {
            assertThat(schema.trouble()).isNull();
        }
        try (Connection source = Postgres.tablesOf(from).connect();
                Connection target = Postgres.tablesOf(to).connect();
                Statement select = source.createStatement()) {
            source.setAutoCommit(false);
            target.setAutoCommit(false);
            select.setFetchSize(BATCH);
            ResultSet rows = select.executeQuery("SELECT * FROM ali_record");
            int columns = rows.getMetaData().getColumnCount();
            PreparedStatement insert =
                    target.prepareStatement("INSERT INTO ali_record VALUES (?" + ", ?".repeat(columns - 1) + ")");
            long nanos = 0;
            long count = 0;
            for (List<Object[]> batch = next(rows, columns); !batch.isEmpty(); batch = next(rows, columns)) {
                long start = System.nanoTime();
                for (Object[] row : batch) {
                    for (int column = 0; column < columns; column++) {
                        insert.setObject(column + 1, row[column]);
                    }
                    insert.addBatch();
                }
                insert.executeBatch();
                target.commit();
                count += batch.size();
                nanos += count > WARM_UP ? System.nanoTime() - start : 0;
            }
            return Figures.perSecond(count - WARM_UP, nanos);
        }
    }

    static List<Object[]> next(ResultSet rows, int columns) throws SQLException {
        List<Object[]> batch = new ArrayList<>(BATCH);
        while (batch.size() < BATCH && rows.next()) {
            Object[] row = new Object[columns];
            for (int column = 0; column < columns; column++) {
                row[column] = rows.getObject(column + 1);
            }
            batch.add(row);
        }
        return batch;
    }
}
