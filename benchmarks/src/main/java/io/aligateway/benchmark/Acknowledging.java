package io.aligateway.benchmark;

import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How soon, and how many, spills are acknowledged. The gateway and the bare server take turns, so that both meet the same disk. */
final class Acknowledging {

    private static final int LINKS = 100;
    private static final int WARM_UP_ROUNDS = 10;
    private static final int ROUNDS = 5;
    private static final int PACED = 1000;
    private static final int FLOODED = 200;
    private static final Duration PAUSE = Duration.ofMillis(5);

    private Acknowledging() {}

    static void run(Path folder) throws Exception {
        List<Integer> ports = Site.freePorts(LINKS);
        try (Databases databases = new Databases(Engine.SQLITE, folder);
                BareServer bare = new BareServer(folder.resolve("bare.db"))) {
            JdbcAddress database = databases.create();
            try (Site site = new Site(folder, database, Site.feeds(ports))) {
                List<List<byte[]>> spills = Spills.of(LINKS, (WARM_UP_ROUNDS + ROUNDS) * FLOODED);

                for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                    int from = round * FLOODED;
                    List<List<byte[]>> part = spills.stream()
                            .map(link -> link.subList(from, from + FLOODED))
                            .toList();
                    long ours = Line.flood(ports, part);
                    site.awaitCalls(database, (long) LINKS * (from + FLOODED));
                    long theirs = Line.flood(Collections.nCopies(LINKS, bare.port()), part);
                    if (round >= WARM_UP_ROUNDS) {
                        Figures.atLeast(
                                3,
                                "Spills acknowledged on 100 links, against a bare server",
                                "a second",
                                Figures.perSecond((long) LINKS * FLOODED, ours),
                                Figures.perSecond((long) LINKS * FLOODED, theirs));
                    }
                }
                latency(ports.get(0), bare.port());
            }
        }
    }

    private static void latency(int gateway, int bare) throws IOException, InterruptedException {
        List<byte[]> spills = Spills.of(1, (ROUNDS + 1) * PACED).get(0);
        // For the compiler, which has seen only floods so far.
        p99(gateway, spills.subList(0, PACED));
        for (int from = PACED; from < spills.size(); from += PACED) {
            List<byte[]> part = spills.subList(from, from + PACED);
            Figures.atMost(
                    2, "Last byte to ACK, p99, against a bare server", "ms", p99(gateway, part), p99(bare, part));
        }
    }

    private static double p99(int port, List<byte[]> spills) throws IOException, InterruptedException {
        List<Long> nanos = new ArrayList<>();
        try (Line line = new Line(port)) {
            for (byte[] spill : spills) {
                Thread.sleep(PAUSE.toMillis());
                long start = System.nanoTime();
                line.send(spill);
                nanos.add(System.nanoTime() - start);
            }
        }
        return Figures.p99(nanos);
    }
}
