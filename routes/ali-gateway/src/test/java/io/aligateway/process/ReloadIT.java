package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.RunningCad;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.fixture.Webhook;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Reloads of the real process, by SIGHUP. Threads and file handles are counted as the system sees them. */
@EnabledOnOs(OS.LINUX)
@Tag("long")
class ReloadIT {
    private static final int RELOADS = 50;
    private static final int VARIANTS = 5;

    @TempDir
    private Path folder;

    private final int port = Loopback.freePort();
    private final int cadPort = Loopback.freePort();
    private final List<Integer> spare =
            Stream.generate(Loopback::freePort).limit(4).toList();
    private final Webhook webhook = new Webhook();
    private int reloads;

    @Test
    void throughFiftyReloadsPeersOnUnchangedLinksStayConnectedAndLoseNothingAndNothingLeaks() throws Exception {
        configure(0);
        try (Webhook hook = webhook.start();
                RunningCad cad = new RunningCad(Peer.listening(Loopback.listen(cadPort)));
                Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            gateway.printed("(ready)\\.");
            try (Loopback host = new Loopback(port)) {
                // The first round starts what the libraries keep for good, such as their shared threads.
                reload(gateway, VARIANTS);
                AtomicReference<List<String>> settled = new AtomicReference<>(List.of());
                Waiting.steadily()
                        .until(() -> settled.getAndSet(resources(gateway)).equals(settled.get()));
                List<String> before = settled.get();

                AtomicBoolean reloading = new AtomicBoolean(true);
                FutureTask<List<String>> calls = new FutureTask<>(() -> callWhile(host, reloading));
                new Thread(calls, "host").start();
                reload(gateway, RELOADS);
                reloading.set(false);

                String[] sent = calls.get().toArray(String[]::new);
                assertThat(sent).hasSizeGreaterThan(RELOADS);
                Tables.in(folder.resolve("data/ali.db"))
                        .expect("SELECT callback_number FROM ali_message ORDER BY journal_seq", sent);
                hook.expect("callbackNumber", sent);
                Waiting.patiently()
                        .untilAsserted(() -> assertThat(cad.frames())
                                .map(ReloadIT::callbackOf)
                                .containsExactly(sent));
                reload(gateway, VARIANTS);
                Waiting.patiently()
                        .untilAsserted(() -> assertThat(resources(gateway)).containsExactlyElementsOf(before));
                assertThat(gateway.output())
                        .doesNotContain("ERROR", ": not ", "cannot be removed", "sink cad is down")
                        .containsOnlyOnce("feed cpe is up")
                        .containsOnlyOnce("sink cad is up");
            }
            assertThat(gateway.terminate()).isZero();
        }
    }

    private static List<String> callWhile(Loopback host, AtomicBoolean going) throws Exception {
        List<String> sent = new ArrayList<>();
        while (going.get() && sent.size() < 9000) {
            int line = 1000 + sent.size();
            assertThat(host.exchange(Screens.call(line))).isEqualTo(Loopback.ACK);
            sent.add("520555" + line);
            Thread.sleep(20);
        }
        return sent;
    }

    private static String callbackOf(String frame) {
        return ((AliRecord) SpillDecoder.anyBuiltIn().decode(Frame.sound(Screens.bytes(frame), 0))).callbackNumber();
    }

    private void reload(Launched gateway, int times) throws Exception {
        for (int time = 0; time < times; time++) {
            configure(++reloads % VARIANTS);
            assertThat(new ProcessBuilder("kill", "-HUP", "" + gateway.process().pid())
                            .start()
                            .waitFor())
                    .isZero();
            Tables.in(folder.resolve("data/journal.db"))
                    .expect(
                            "SELECT COUNT(*) FROM audit WHERE who = 'SIGHUP' AND subject LIKE '%changed%'",
                            "" + reloads);
        }
    }

    /** In each, the unchanged links get another layout, and each other kind of part comes, changes or goes. Variant 0 has none of those. */
    private void configure(int variant) throws IOException {
        boolean odd = variant % 2 == 1;
        String others = variant == 0 ? "" : """
                  - {name: file%1$d, to: "file:out?fileName=calls.jsonl&fileExist=Append", kinds: [ali, nena]}
                  - {name: table, to: "sql:CREATE TABLE IF NOT EXISTS t%1$d (a)", database: {url: "jdbc:sqlite:other.db"}}
                  - {name: away, to: "ali-tcp://127.0.0.1:%2$d?mode=connect&retries=%1$d", format: raw}
                  - {name: secret, to: "http://127.0.0.1:%2$d/?token=t%1$d"}
                  - {name: mine, to: "direct:mine"}
                carriers: [{name: sample, quietSeconds: %1$d}]
                msag: {quietSeconds: %1$d}
                sftp: {port: %3$d, maxFileMegabytes: %1$d}
                aliService: {from: "ali-tcp://127.0.0.1:%4$d?maxConnections=%1$d", layout: oregon}
                retention: {calls: %1$d00d}
                """.formatted(variant, spare.get(0), spare.get(1), spare.get(2));
        Path routes = Files.createDirectories(folder.resolve("routes")).resolve("mine.yaml");
        Files.writeString(routes, "- from: {uri: \"direct:mine\", steps: [{setBody: {constant: v" + variant + "}}]}");
        Files.writeString(
                folder.resolve("gateway.yaml"),
                """
                console: {port: 0}
                feeds:
                  - {name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: %s}
                  - {name: other%d, from: "ali-tcp://127.0.0.1:%d"}
                sinks:
                  - {name: cad, to: "ali-tcp://127.0.0.1:%d?mode=connect&checkByte=true&ack=true&ackTimeout=20000", format: %s}
                  - {name: hook, to: "http://127.0.0.1:%d/", maxAge: %dh}
                """.formatted(
                                        port,
                                        odd ? "[oregon, centurylink-30w]" : "centurylink-30w",
                                        variant,
                                        spare.get(3),
                                        cadPort,
                                        odd ? "oregon" : "california-04",
                                        webhook.port,
                                        variant + 1)
                        + others);
    }

    /**
     * The names of the process's threads and open files, without numbers. Left out are the JVM's own threads, and what the two stores
     * open as the load demands, up to fixed limits: their connections and their one thread for checkpoints.
     */
    private static List<String> resources(Launched gateway) throws IOException {
        Path process = Path.of("/proc", "" + gateway.process().pid());
        List<String> names = new ArrayList<>();
        try (Stream<Path> threads = Files.list(process.resolve("task"));
                Stream<Path> handles = Files.list(process.resolve("fd"))) {
            for (Path entry : Stream.concat(threads, handles).toList()) {
                try {
                    names.add(
                            Files.isSymbolicLink(entry)
                                    ? Files.readSymbolicLink(entry).toString()
                                    : Files.readString(entry.resolve("comm")).strip());
                } catch (IOException goneMeanwhile) {
                    names.add("gone");
                }
            }
        }
        return names.stream()
                .filter(name -> !name.matches(
                        "C[12] Comp.*|process reaper|sqlite-checkpoi|.*/(journal|ali)\\.db.*|(journal|sqlite):conn.*"))
                .map(name -> name.replaceAll("\\d+", ""))
                .sorted()
                .toList();
    }
}
