package io.aligateway.benchmark;

import io.aligateway.bid.Bid;
import io.aligateway.fixture.Loopback;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.EOFException;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;

/** What a large load does to live calls: a spill's way to the CAD, and a bid's to its reply. */
final class LiveDuringLoad {

    private static final int KNOWN = 50_000;
    private static final int LOADED = 400_000;
    private static final int WARM_UP = 10_000;
    private static final int IDLE = 1000;
    private static final Duration PAUSE = Duration.ofMillis(5);

    private record Times(List<Long> spills, List<Long> bids) {
        Times() {
            this(new ArrayList<>(), new ArrayList<>());
        }
    }

    private final Iterator<byte[]> spills = Spills.of(1, 50_000).get(0).iterator();
    private final Random random = new Random(1);
    private final Line host;
    private final Line cad;
    private final Line bidder;

    private LiveDuringLoad(Line host, Line cad, Line bidder) {
        this.host = host;
        this.cad = cad;
        this.bidder = bidder;
    }

    static void run(Path folder) throws Exception {
        Path known = CarrierData.write(folder.resolve("known.dat"), 0, KNOWN);
        List<Path> files = new ArrayList<>();
        for (int run = 0; run < Figures.RUNS; run++) {
            files.add(CarrierData.write(folder.resolve("run-" + run + ".dat"), KNOWN + run * LOADED, LOADED));
        }
        for (Engine engine : Engine.values()) {
            List<Integer> ports = Site.freePorts(3);
            try (Databases databases = new Databases(engine, folder)) {
                JdbcAddress database = databases.create();
                try (ServerSocket cadServer = Loopback.listen(ports.get(2));
                        Site site = new Site(
                                folder,
                                database,
                                Site.feeds(ports.subList(0, 1)) + Site.service(ports.get(1)) + Site.cad(ports.get(2)));
                        Line host = new Line(ports.get(0));
                        Line cad = new Line(cadServer.accept());
                        Line bidder = new Line(ports.get(1))) {
                    site.load(known);
                    LiveDuringLoad live = new LiveDuringLoad(host, cad, bidder);
                    for (int i = 0; i < WARM_UP; i++) {
                        live.time(new Times(), Duration.ZERO);
                    }
                    for (Path file : files) {
                        site.awaitIndex(database);
                        live.compare(site, file, databases.name());
                    }
                }
            }
        }
    }

    private void compare(Site site, Path file, String engine) throws IOException, InterruptedException {
        Times idle = new Times();
        Times busy = new Times();
        for (int i = 0; i < IDLE; i++) {
            time(idle, PAUSE);
        }
        for (BooleanSupplier loaded = site.drop(file); !loaded.getAsBoolean(); ) {
            time(busy, PAUSE);
        }
        String during = ", p99, during a load to " + engine + ", against idle";
        Figures.atMost(5, "Spill to CAD" + during, "ms", Figures.p99(busy.spills()), Figures.p99(idle.spills()));
        Figures.atMost(5, "Bid to reply" + during, "ms", Figures.p99(busy.bids()), Figures.p99(idle.bids()));
    }

    private void time(Times times, Duration pause) throws IOException, InterruptedException {
        byte[] spill = spills.next();
        byte[] bid = new Bid(CarrierData.number(random.nextInt(KNOWN)), "01", "02").bytes();
        Thread.sleep(pause.toMillis());
        long sent = System.nanoTime();
        host.send(spill);
        byte[] screen = cad.receive();
        times.spills().add(System.nanoTime() - sent);

        Thread.sleep(pause.toMillis());
        long asked = System.nanoTime();
        bidder.write(bid);
        byte[] reply = bidder.receive();
        times.bids().add(System.nanoTime() - asked);
        if (screen.length == 0 || reply.length == 0) {
            throw new EOFException("the gateway has hung up");
        }
    }
}
