package io.aligateway.benchmark;

import io.aligateway.bid.Bid;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The memory and the threads that the gateway takes from its machine, with the launcher's defaults. */
final class Footprint {

    private static final int RECORDS = 1_000_000;
    private static final int LARGE_GUIDE = 2_000_000;
    private static final int CONNECTIONS = 200;

    /** Longer than a link keeps a spare thread. */
    private static final Duration IDLE = Duration.ofSeconds(5);

    private Footprint() {}

    static void memory(Path folder) throws Exception {
        Path file = CarrierData.write(folder.resolve("state.dat"), 0, RECORDS);
        try (Databases databases = new Databases(Engine.SQLITE, folder)) {
            double released;
            try (Site release = new Site(Version.release().withDefaults(), folder, databases.create(), "")) {
                release.load(file);
                released = megabytes(release);
            }
            JdbcAddress database = databases.create();
            try (Site site = new Site(Version.current().withDefaults(), folder, database, "")) {
                site.load(file);
                site.awaitIndex(database);
                Figures.atMost(
                        0.5,
                        "Most resident memory through a load of a million records, against the first release",
                        "MB",
                        megabytes(site),
                        released);
                site.replaceGuide(CarrierData.guide(LARGE_GUIDE), 2);
                site.load(CarrierData.write(folder.resolve("more.dat"), RECORDS, Loading.BATCH));
                Figures.alone("The same once a guide of 2 million ranges is in use", "MB", megabytes(site));
            }
        }
    }

    private static double megabytes(Site site) throws IOException {
        return site.status("VmHWM") * 1024 / 1e6;
    }

    static void threads(Path folder) throws Exception {
        Figures.beside(
                "Threads for each idle connection, against the first release",
                "",
                threads(Version.current(), folder),
                threads(Version.release(), folder));
    }

    /** Half of the connections have sent a spill, and half a bid. */
    private static double threads(Version version, Path folder) throws IOException, SQLException, InterruptedException {
        List<Integer> ports = Site.freePorts(2);
        String parts = Site.feeds(ports.subList(0, 1)).replace("ack=true", "ack=true&maxConnections=500")
                + Site.service(ports.get(1));
        List<Line> lines = new ArrayList<>();
        try (Databases databases = new Databases(Engine.SQLITE, folder);
                Site site = new Site(version, folder, databases.create(), parts)) {
            long few = 0;
            for (byte[] spill : Spills.of(1, CONNECTIONS / 2 + 1).get(0)) {
                Line host = new Line(ports.get(0));
                Line bidder = new Line(ports.get(1));
                lines.addAll(List.of(host, bidder));
                host.send(spill);
                bidder.write(new Bid(CarrierData.number(0), "01", "02").bytes());
                bidder.receive();
                few = few > 0 ? few : idleThreads(site);
            }
            return (double) Math.max(idleThreads(site) - few, 0) / CONNECTIONS;
        } finally {
            for (Line line : lines) {
                line.close();
            }
        }
    }

    private static long idleThreads(Site site) throws IOException, InterruptedException {
        Thread.sleep(IDLE.toMillis());
        return site.status("Threads");
    }
}
