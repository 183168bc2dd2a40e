package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Postgres;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Downloads a million screens from a gateway with a small heap, against reading the same rows by JDBC. */
final class Exporting {

    private static final int SENT = 10_000;
    private static final int COPIES = 99;
    private static final int FEW_DAYS = 10;
    private static final int ROWS = SENT * (COPIES + 1);

    private Exporting() {}

    static void run(Path folder) throws Exception {
        for (Engine engine : Engine.values()) {
            List<Integer> ports = Site.freePorts(10);
            try (Databases databases = new Databases(engine, folder)) {
                JdbcAddress database = databases.create();
                try (Site site = new Site(folder, database, Site.feeds(ports))) {
                    Line.flood(ports, Spills.of(ports.size(), SENT / ports.size()));
                    site.awaitCalls(database, SENT);
                    Copies.toEarlierDays(database, "ali_message", COPIES);
                    for (int run = 0; run < Figures.RUNS; run++) {
                        double bare = readBare(database);
                        for (String format : List.of("csv", "json", "geojson")) {
                            Figures.beside(
                                    "Export from " + databases.name() + " as " + format + ", against reading the rows",
                                    "rows/s",
                                    export(site, format, format.equals("csv") ? COPIES + 1 : FEW_DAYS),
                                    bare);
                        }
                    }
                }
            }
        }
    }

    private static double readBare(JdbcAddress database) throws SQLException {
        long start = System.nanoTime();
        try (Connection connection = Postgres.tablesOf(database).connect();
                Statement select = connection.createStatement()) {
            connection.setAutoCommit(false);
            select.setFetchSize(1000);
            ResultSet rows = select.executeQuery("SELECT * FROM ali_message ORDER BY received_at");
            int columns = rows.getMetaData().getColumnCount();
            long values = 0;
            while (rows.next()) {
                for (int column = 1; column <= columns; column++) {
                    values += rows.getString(column) == null ? 0 : 1;
                }
            }
            assertThat(values).isGreaterThan(ROWS);
        }
        return Figures.perSecond(ROWS, System.nanoTime() - start);
    }

    private static double export(Site site, String format, int days) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (InputStream download = site.get("api/calls/export?to=" + format + "&since=" + days + "d");
                BufferedReader lines = new BufferedReader(new InputStreamReader(download, UTF_8))) {
            assertThat(lines.lines()
                            .filter(line -> line.contains(Spills.LAYOUT))
                            .count())
                    .isEqualTo((long) days * SENT);
        }
        return Figures.perSecond((long) days * SENT, System.nanoTime() - start);
    }
}
