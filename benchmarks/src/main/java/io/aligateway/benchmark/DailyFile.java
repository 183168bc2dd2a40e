package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Postgres;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A day's changes and deletes, on numbers scattered over a million records: against bare JDBC, and against the first release. */
final class DailyFile {

    private static final int RECORDS = 1_000_000;
    private static final int ORDERS = 100_000;

    private DailyFile() {}

    static void run(Path folder) throws Exception {
        Path state = CarrierData.write(folder.resolve("state.dat"), 0, RECORDS);
        List<Integer> scattered =
                new ArrayList<>(IntStream.range(0, RECORDS).boxed().toList());
        Collections.shuffle(scattered, new Random(1));
        try (Databases databases = new Databases(Engine.SQLITE, folder)) {
            JdbcAddress ours = databases.create();
            JdbcAddress bare = databases.create();
            try (Site site = new Site(folder, ours, "");
                    Site release = new Site(Version.release(), folder, databases.create(), "")) {
                site.load(state);
                release.load(state);
                Loading.insertBare(ours, bare);
                // The first day is for the compilers.
                for (int day = 0; day <= Figures.RUNS; day++) {
                    int[] indexes = scattered.subList(day * ORDERS, (day + 1) * ORDERS).stream()
                            .mapToInt(Integer::intValue)
                            .toArray();
                    Path file = CarrierData.writeDay(folder.resolve("day-" + day + ".dat"), day + 2, indexes);
                    site.awaitIndex(ours);
                    long before = Databases.count(ours, "MAX(seq) FROM ali_record_history");
                    double rate = Figures.perSecond(ORDERS, site.load(file));
                    site.awaitIndex(ours);
                    double bareRate = changeBare(ours, before, bare);
                    double releaseRate = Figures.perSecond(ORDERS, release.load(file));
                    if (day > 0) {
                        Figures.atLeast(0.5, "A day's file to SQLite, against bare JDBC", "records/s", rate, bareRate);
                        Figures.atLeast(
                                1.7,
                                "A day's file to SQLite, against the first release",
                                "records/s",
                                rate,
                                releaseRate);
                    }
                }
            }
        }
    }

    /** Makes the changes that the gateway has made since this place in its history. Reading them is not timed. */
    private static double changeBare(JdbcAddress from, long after, JdbcAddress to) throws SQLException {
        try (Connection source = Postgres.tablesOf(from).connect();
                Connection target = Postgres.tablesOf(to).connect();
                Statement select = source.createStatement()) {
            target.setAutoCommit(false);
            ResultSet rows = select.executeQuery(
                    "SELECT r.*, h.number FROM ali_record_history h LEFT JOIN ali_record r USING (number) WHERE h.seq > "
                            + after + " ORDER BY h.seq");
            int columns = rows.getMetaData().getColumnCount();
            List<String> settings = new ArrayList<>();
            for (int column = 2; column < columns; column++) {
                settings.add(rows.getMetaData().getColumnName(column) + " = ?");
            }
            PreparedStatement update = target.prepareStatement(
                    "UPDATE ali_record SET " + String.join(", ", settings) + " WHERE number = ?");
            PreparedStatement delete = target.prepareStatement("DELETE FROM ali_record WHERE number = ?");
            long nanos = 0;
            long count = 0;
            for (List<Object[]> batch = Loading.next(rows, columns);
                    !batch.isEmpty();
                    batch = Loading.next(rows, columns)) {
                long start = System.nanoTime();
                for (Object[] row : batch) {
                    int first = row[0] == null ? columns - 1 : 1;
                    PreparedStatement change = row[0] == null ? delete : update;
                    for (int column = first; column < columns; column++) {
                        change.setObject(column - first + 1, row[column]);
                    }
                    change.addBatch();
                }
                count += IntStream.of(update.executeBatch()).sum()
                        + IntStream.of(delete.executeBatch()).sum();
                target.commit();
                nanos += System.nanoTime() - start;
            }
            assertThat(count).isGreaterThan(ORDERS * 99L / 100);
            return Figures.perSecond(count, nanos);
        }
    }
}
