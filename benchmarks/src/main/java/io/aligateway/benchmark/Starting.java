package io.aligateway.benchmark;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** From the launch to the first ACK, on stores that exist already, with the launcher's defaults. */
final class Starting {

    private static final int RUNS = 7;

    private Starting() {}

    static void run(Path folder) throws Exception {
        Version ours = Version.current().withDefaults();
        Version release = Version.release().withDefaults();
        Version.run(ours.launcher().toString(), "prepare");
        Version unprepared = new Version(ours.launcher(), ours.options() + " -XX:SharedArchiveFile=");
        List<byte[]> spills = Spills.of(1, RUNS + 1).get(0);
        // The first start makes the stores.
        for (int run = 0; run <= RUNS; run++) {
            double millis = start(ours, folder.resolve("ours"), spills.get(run));
            double released = start(release, folder.resolve("release"), spills.get(run));
            double plain = start(unprepared, folder.resolve("unprepared"), spills.get(run));
            if (run > 0) {
                Figures.atMost(0.6, "Launch to first ACK, against the first release", "ms", millis, released);
                Figures.beside("The same without `ali prepare`", "ms", plain, released);
            }
        }
    }

    private static double start(Version version, Path folder, byte[] spill) throws IOException, InterruptedException {
        int port = Loopback.freePort();
        Files.writeString(
                Files.createDirectories(folder).resolve("gateway.yaml"),
                "console: {port: 0}\ncarriers: [{name: sample, rules: [nena]}]\nsinks: [{name: log, to: \"file:out\"}]\n"
                        + Site.feeds(List.of(port)));
        long start = System.nanoTime();
        try (Launched gateway = version.launch(folder, "run", "--config", "gateway.yaml")) {
            while (gateway.process().isAlive()) {
                try (Line line = new Line(port)) {
                    line.send(spill);
                    double millis = (System.nanoTime() - start) / 1e6;
                    gateway.printed("(ready)");
                    gateway.terminate();
                    return millis;
                } catch (ConnectException notYet) {
                    Thread.sleep(10);
                }
            }
            throw new IOException("the gateway has ended: " + gateway.output());
        }
    }
}
