package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Postgres;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** What the console's pages ask of a gateway with a million screens and 300,000 open errors, against one with a day's screens and no error. */
final class Pages {

    private static final int FEEDS = 10;
    private static final int A_DAY = 10_000;
    private static final int EARLIER_DAYS = 99;
    private static final int ERRORS = 300_000;
    private static final int REQUESTS = 5;
    private static final String CALL = "{id}";

    private static final List<String> PATHS = List.of(
            "overview",
            "parts/feed/{name}",
            "parts/sink/log",
            "calls",
            "calls?by=call",
            "calls?q=4805550100",
            "calls?q=nobody",
            "calls/" + CALL,
            "errors/causes",
            "errors",
            "errors?source=other",
            "report?since=1h",
            "quality?days=1",
            "quality",
            "files",
            "stranded",
            "audit");

    private record Console(Site site, String call, int port) {

        /** The median of some requests, in milliseconds. */
        double time(String path) throws IOException, InterruptedException {
            List<Double> millis = new ArrayList<>();
            while (millis.size() < REQUESTS) {
                long start = System.nanoTime();
                read(site, path.replace(CALL, call).replace("{name}", "cpe" + port));
                millis.add((System.nanoTime() - start) / 1e6);
            }
            return Figures.median(millis);
        }
    }

    private Pages() {}

    static void run(Path folder) throws Exception {
        try (Databases databases = new Databases(Engine.SQLITE, folder)) {
            JdbcAddress large = databases.create();
            Console small = open(folder, databases.create());
            Console full = open(folder, large);
            try {
                fill(full.site(), large);
                // The first round is for the compilers.
                for (int round = 0; round <= Figures.RUNS; round++) {
                    for (String path : PATHS) {
                        double ours = full.time(path);
                        double peer = small.time(path);
                        if (round > 0) {
                            Figures.atMost(2, "`" + path + "`", "ms", ours, peer);
                        }
                    }
                }
            } finally {
                small.site().close();
                full.site().close();
            }
        }
    }

    private static Console open(Path folder, JdbcAddress database) throws Exception {
        List<Integer> ports = Site.freePorts(FEEDS);
        Site site =
                new Site(folder, database, Site.feeds(ports) + "sinks: [{name: log, to: \"log:calls?level=OFF\"}]\n");
        Line.flood(ports, Spills.of(FEEDS, A_DAY / FEEDS));
        site.awaitCalls(database, A_DAY);
        return new Console(
                site,
                Postgres.tablesOf(database)
                        .rows("SELECT MAX(id) FROM ali_message")
                        .get(0),
                ports.get(0));
    }

    private static void fill(Site site, JdbcAddress database) throws SQLException, IOException, InterruptedException {
        JdbcAddress journal = JdbcAddress.of(site.journal());
        Copies.toEarlierDays(database, "ali_message", EARLIER_DAYS);
        for (String table : List.of("frame", "event", "delivery")) {
            Copies.toEarlierDays(journal, table, EARLIER_DAYS);
        }
        Postgres.tablesOf(journal).execute("""
                WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
                INSERT INTO error (id, occurred_at, source_type, source, origin, code, message, byte_offset, record, raw)
                SELECT 'file:' || i, '2026-11-03T13:07:00.000Z', 'carrier', 'sample', 'state.dat', 'cause-' || (i %% 5), 'it is refused', i * 512, i, zeroblob(512) FROM n""".formatted(ERRORS));
        assertThat(read(site, "overview")).contains("\"openErrors\":" + ERRORS);
    }

    private static String read(Site site, String path) throws IOException, InterruptedException {
        try (InputStream answer = site.get("api/" + path)) {
            return new String(answer.readAllBytes(), UTF_8);
        }
    }
}
