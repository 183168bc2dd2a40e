package io.aligateway.process;

import static io.aligateway.fixture.Loopback.ACK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.Peer;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class GatewayProcessIT {

    private static final String READY = "ready\\. Console: (http://127\\.0\\.0\\.1:\\d+)/";

    @TempDir
    private Path folder;

    private final int port = Loopback.freePort();

    @BeforeEach
    void configure() throws IOException {
        Files.writeString(folder.resolve("gateway.yaml"), """
                console: {port: 0}
                feeds:
                  - {name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: centurylink-30w}
                carriers:
                  - {name: sample}
                """.formatted(port));
    }

    @Test
    void callsFlowBehindALoginNoCallersDataIsLoggedAndSigtermStopsItCleanly() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Files.writeString(
                Files.createDirectory(folder.resolve("public")).resolve("notes.txt"), "no page of the console");
        try (Launched gateway = new Launched(
                folder,
                Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary),
                "run",
                "--config",
                "gateway.yaml")) {
            String console = gateway.printed(READY);
            try (Loopback host = new Loopback(port)) {
                assertThat(host.exchange(Screens.call(1)) + host.exchange(Screens.OREGON))
                        .isEqualTo(ACK + ACK);
            }
            try (Launched simulator = new Launched(
                    folder,
                    "simulate",
                    "calls",
                    "--connect",
                    "127.0.0.1:" + port,
                    "--check-byte",
                    "--ack",
                    "--interval",
                    "0",
                    "--count",
                    "5")) {
                assertThat(simulator.exitStatus()).isZero();
            }
            assertOnlyTheLoginOpens(console);
            String password =
                    Files.readString(folder.resolve("data/console-password")).strip();
            assertThat(get(console + "/actuator/prometheus", password).body())
                    .contains(
                            "ali_link_state{link=\"cpe\",role=\"feed\",state=\"down\"} 1.0",
                            "ali_link_naks_total{link=\"cpe\",role=\"feed\"} 0.0",
                            "ali_link_noise_bytes_total",
                            "ali_link_last_frame_seconds")
                    .containsPattern("ali_link_frames_total.* [1-9]");
            assertThat(get(console + "/actuator/health/links/feed-cpe", password)
                            .body())
                    .contains("\"status\":\"DOWN\"", "closed by the peer");
            assertThat(get(console + "/notes.txt", password).statusCode()).isEqualTo(404);
            assertThat(temporary).isNotEmptyDirectory();

            assertThat(gateway.terminate()).isZero();
            assertThat(gateway.output())
                    .contains("layout-mismatch")
                    .endsWith("ALI Gateway has stopped.\n")
                    .doesNotContain("555-0", "5205550", "SAMPLE", "Exception", "ERROR");
            assertThat(temporary).isEmptyDirectory();
        }
        assertThat(Tables.in(folder.resolve("data/ali.db"))
                        .rows("SELECT COUNT(DISTINCT callback_number) FROM ali_message"))
                .containsExactly("6");
    }

    @Test
    @Tag("long")
    void aFrameThatIsSentAgainAfterAKillIsStoredOnce() throws Exception {
        try (Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml");
                AliHost host = new AliHost(Peer.dialling(port), Duration.ofSeconds(60))) {
            host.send(Screens.bytes(Screens.call(1)));
            assertThat(gateway.output()).doesNotContain("ERROR");
        }
        try (Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml");
                AliHost host = new AliHost(Peer.dialling(port), Duration.ofSeconds(60))) {
            host.send(Screens.bytes(Screens.call(1)));
            host.send(Screens.bytes(Screens.call(2)));

            Tables.in(folder.resolve("data/ali.db"))
                    .expect("SELECT callback_number FROM ali_message ORDER BY journal_seq", "5205550001", "5205550002");
            assertThat(gateway.output()).doesNotContain("ERROR");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("long")
    void whileNoFileCanBeWrittenFramesGetNakAndAfterwardsEachIsStoredOnce() throws Exception {
        try (Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            String readiness = gateway.printed(READY) + "/actuator/health/readiness";
            try (Loopback host = new Loopback(port)) {
                for (int line = 1; line <= 3; line++) {
                    gateway.limitFiles("1");
                    assertThat(host.exchange(Screens.call(line)) + host.exchange(Screens.call(line)))
                            .isEqualTo(Loopback.NAK + Loopback.NAK);
                    assertThat(get(readiness, null).statusCode()).isEqualTo(503);

                    gateway.limitFiles("unlimited");
                    assertThat(host.exchange(Screens.call(line))).isEqualTo(ACK);
                }
            }
            Tables.in(folder.resolve("data/ali.db"))
                    .expect(
                            "SELECT callback_number FROM ali_message ORDER BY journal_seq",
                            "5205550001",
                            "5205550002",
                            "5205550003");
            assertThat(get(readiness, null).statusCode()).isEqualTo(200);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("long")
    void aLineThatAFullDiskHasTornIsCutOffAndWrittenAgain() throws Exception {
        // The limit is on each file's size, so only this one meets it.
        int size = 20_000_000;
        Path file = Files.writeString(
                Files.createDirectories(folder.resolve("out")).resolve("calls.jsonl"), " ".repeat(size - 1) + "\n");
        Files.writeString(
                folder.resolve("gateway.yaml"),
                "sinks: [{name: log, to: \"file:out?fileName=calls.jsonl\"}]\n",
                StandardOpenOption.APPEND);
        try (Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            gateway.printed(READY);
            gateway.limitFiles("" + (size + 100));
            try (Loopback host = new Loopback(port)) {
                assertThat(host.exchange(Screens.call(1)) + host.exchange(Screens.call(2)))
                        .isEqualTo(ACK + ACK);
            }
            gateway.printed("(sink log is down)");
            gateway.limitFiles("unlimited");
            Tables.in(folder.resolve("data/journal.db")).expect("SELECT COUNT(*) FROM delivery", "2");
        }
        assertThat(Files.readAllLines(file).stream().skip(1))
                .map(line -> Trees.read(line).get("callbackNumber"))
                .containsExactly("5205550001", "5205550002");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("long")
    void itRunsInTheCLocaleAndWithATemporaryFolderThatTakesNoLibrary() throws Exception {
        Map<String, String> spartan = Map.of("LC_ALL", "C", "JAVA_OPTS", "-Djava.io.tmpdir=" + folder.resolve("tmp"));
        Path inbox = Files.createDirectories(folder.resolve("sample/in"));
        Files.write(inbox.resolve(".new"), Screens.bytes(NenaFiles.inserts(1)));
        assertThat(new ProcessBuilder("sh", "-c", "mv .new \"$(printf 'a\\303\\261o.dat')\"")
                        .directory(inbox.toFile())
                        .start()
                        .waitFor())
                .isZero();

        try (Launched gateway = new Launched(folder, spartan, "run", "--config", "gateway.yaml")) {
            gateway.printed("(a%C3%B1o.dat is applied)");
        }
    }

    @Test
    void aNativeLibraryThatWillNotLoadGivesTheRemedy() throws Exception {
        Map<String, String> unloadable =
                Map.of("JAVA_OPTS", "-Dos.arch_full=none -Djava.io.tmpdir=" + folder + " -Duser.home=" + folder);
        try (Launched working = new Launched(folder, "ports");
                Launched broken = new Launched(folder, unloadable, "ports")) {
            assertThat(working.exitStatus()).isZero();
            assertThat(working.output()).containsPattern("^(Port +Access|No serial port was found)");
            assertThat(broken.exitStatus()).isEqualTo(2);
            assertThat(broken.output())
                    .startsWith("ali: the serial port library's native part cannot be loaded")
                    .contains("noexec")
                    .hasLineCount(1);
        }
    }

    @Test
    void aPortInUseIsOneLineAndStatus2ButPassesACheck() throws Exception {
        try (ServerSocket other = Loopback.listen(port);
                Launched check = new Launched(folder, "run", "--check", "--config", "gateway.yaml");
                Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            assertThat(check.exitStatus()).isZero();
            assertThat(gateway.exitStatus()).isEqualTo(2);
            assertThat(gateway.output())
                    .isEqualTo("ali: cannot listen on 127.0.0.1:" + other.getLocalPort()
                            + ": another program has the port\n");
        }
    }

    private void assertOnlyTheLoginOpens(String console) throws Exception {
        Path passwordFile = folder.resolve("data/console-password");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(passwordFile)))
                .isEqualTo("rw-------");
        for (String path : List.of("/actuator/jolokia/version", "/actuator/hawtio/jolokia/version")) {
            assertThat(get(console + path, null).statusCode()).as(path).isEqualTo(401);
            assertThat(get(console + path, "wrong").statusCode()).as(path).isEqualTo(401);
            assertThat(get(console + path, Files.readString(passwordFile).strip())
                            .body())
                    .as(path)
                    .contains("\"agent\"");
        }
        for (String path : List.of("/", "/actuator", "/actuator/hawtio/index.html", "/actuator/hawtio/user")) {
            assertThat(get(console + path, null).headers().firstValue("Location"))
                    .as(path)
                    .hasValue(console + "/login");
        }
    }

    private static HttpResponse<String> get(String address, String password) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(address)).header("Accept", "text/html, */*");
        if (password != null) {
            request.header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
        }
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
