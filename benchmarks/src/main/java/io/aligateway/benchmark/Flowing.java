package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;

/** A gateway whose 100 links send spills all the way to SQLite and a CAD. */
final class Flowing implements AutoCloseable {

    static final int LINKS = 100;
    private static final int EACH = 200;
    private static final int WARM_UP_ROUNDS = 2;

    private final List<Integer> ports = Site.freePorts(LINKS + 1);
    private final JdbcAddress database;
    private final ServerSocket cadServer;
    private final Site site;
    private final Line cad;
    private long sent;

    Flowing(Version version, Path folder, JdbcAddress database) throws IOException {
        this.database = database;
        this.cadServer = Loopback.listen(ports.get(LINKS));
        this.site =
                new Site(version, folder, database, Site.feeds(ports.subList(0, LINKS)) + Site.cad(ports.get(LINKS)));
        this.cad = new Line(cadServer.accept());
    }

    /** This checkout and the first release take turns. */
    static void run(Path folder) throws Exception {
        List<List<byte[]>> spills = Spills.of(LINKS, (WARM_UP_ROUNDS + Figures.RUNS) * EACH);
        try (Databases databases = new Databases(Engine.SQLITE, folder);
                Flowing ours = new Flowing(Version.current(), folder, databases.create());
                Flowing release = new Flowing(Version.release(), folder, databases.create())) {
            for (int round = 0; round < WARM_UP_ROUNDS + Figures.RUNS; round++) {
                double rate = ours.pass(spills, round * EACH, EACH);
                double releaseRate = release.pass(spills, round * EACH, EACH);
                if (round >= WARM_UP_ROUNDS) {
                    Figures.atLeast(
                            2,
                            "Spills all the way to SQLite and a CAD, against the first release",
                            "a second",
                            rate,
                            releaseRate);
                }
            }
        }
    }

    /** Each link connects, sends so many of its spills and hangs up. Returns the spills a second, until the database and the CAD have all. */
    double pass(List<List<byte[]>> spills, int from, int each) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        List<List<byte[]>> part =
                spills.stream().map(link -> link.subList(from, from + each)).toList();
        Line.together(List.of(() -> Long.signum(Line.flood(ports.subList(0, LINKS), part)), () -> take(LINKS * each)));
        sent += (long) LINKS * each;
        site.awaitCalls(database, sent);
        return Figures.perSecond((long) LINKS * each, System.nanoTime() - start);
    }

    private int take(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            assertThat(cad.receive().length).isPositive();
        }
        return count;
    }

    Site site() {
        return site;
    }

    @Override
    public void close() throws IOException {
        try (cadServer;
                cad) {
            site.close();
        }
    }
}
