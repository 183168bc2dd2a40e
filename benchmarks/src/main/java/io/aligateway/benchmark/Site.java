package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Waiting;
import io.aligateway.secret.Sha256;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** The real gateway, started by its launcher. It has a carrier with the NENA rules, and a street guide. */
final class Site implements AutoCloseable {

    private final HttpClient http = HttpClient.newHttpClient();
    private final String token = UUID.randomUUID().toString();
    private final Path folder;
    private final Launched gateway;
    private final long startNanos;
    private final String console;

    /** {@code more} is added to the configuration. */
    Site(Path parent, JdbcAddress database, String more) throws IOException {
        this(Version.current(), parent, database, more);
    }

    Site(Version version, Path parent, JdbcAddress database, String more) throws IOException {
        folder = Files.createTempDirectory(parent, "site");
        Path file = database.sqliteFile();
        Files.writeString(
                folder.resolve("gateway.yaml"),
                """
                console: {port: 0, tokens: [{name: benchmark, role: admin, hash: "sha256:%s"}]}
                database: {url: "%s", user: postgres}
                msag: {quietSeconds: 0}
                carriers:
                  - {name: sample, companyIds: [SMPL], rules: [nena]}
                """.formatted(
                                        Sha256.of(token.getBytes(UTF_8)),
                                        file == null ? database.url() : JdbcAddress.SQLITE + file)
                        + more);
        long launched = System.nanoTime();
        gateway = version.launch(folder, "run", "--config", "gateway.yaml");
        gateway.printed("(ready)");
        startNanos = System.nanoTime() - launched;
        console = gateway.printed("Console: (\\S+)");
        replaceGuide(CarrierData.guide(), 1);
    }

    /** Returns once the gateway has replaced its guide so many times in all. */
    void replaceGuide(String csv, int times) throws IOException {
        Files.move(Files.writeString(folder.resolve("guide.csv"), csv), folder.resolve("msag/guide-" + times + ".csv"));
        waiting().until(() -> gateway.output().split("replaced the MSAG", -1).length > times);
    }

    /** The lines of {@code feeds} for links on these ports. */
    static String feeds(List<Integer> ports) {
        return ports.stream()
                .map(port ->
                        "  - {name: cpe%d, from: \"ali-tcp://127.0.0.1:%<d?checkByte=true&ack=true\", layout: %s}\n"
                                .formatted(port, Spills.LAYOUT))
                .collect(Collectors.joining("", "feeds:\n", ""));
    }

    static String service(int port) {
        return "aliService: {from: \"ali-tcp://127.0.0.1:%d?checkByte=true&maxConnections=500\", layout: %s}\n"
                .formatted(port, Spills.LAYOUT);
    }

    /** A sink that dials this port, and gets each call in another state's layout. */
    static String cad(int port) {
        return "sinks: [{name: cad, to: \"ali-tcp://127.0.0.1:%d?mode=connect&checkByte=true\", format: oregon}]\n"
                .formatted(port);
    }

    static List<Integer> freePorts(int count) {
        return Stream.generate(Loopback::freePort).distinct().limit(count).toList();
    }

    /** Starts loading the file, and says when its report is there. The file itself stays. */
    BooleanSupplier drop(Path file) throws IOException {
        Files.createLink(folder.resolve("sample/in").resolve(file.getFileName()), file);
        Path report = folder.resolve("sample/out/" + file.getFileName() + ".report.json");
        return () -> Files.exists(report);
    }

    /** The nanoseconds from the drop to the report. */
    long load(Path file) throws IOException {
        long start = System.nanoTime();
        waiting().until(drop(file)::getAsBoolean);
        return System.nanoTime() - start;
    }

    /** From the launch to the line that says it is ready. */
    long startNanos() {
        return startNanos;
    }

    /** Replaces a text in the configuration, and returns the nanoseconds from the launch of {@code ali reload} to its end. */
    long reload(String old, String replacement) throws IOException, InterruptedException {
        Path file = folder.resolve("gateway.yaml");
        Files.writeString(file, Files.readString(file).replace(old, replacement));
        long start = System.nanoTime();
        try (Launched command = new Launched(
                Path.of("ali").toAbsolutePath(),
                folder,
                Map.of("JAVA_OPTS", ""),
                "reload",
                "--config",
                "gateway.yaml")) {
            assertThat(command.exitStatus()).isZero();
            long nanos = System.nanoTime() - start;
            assertThat(command.output()).contains(": changed");
            return nanos;
        }
    }

    void awaitCalls(JdbcAddress database, long count) {
        waiting()
                .pollInterval(Duration.ofMillis(250))
                .until(() -> Databases.count(
                                database,
                                (database.sqliteFile() == null ? "COUNT(*)" : "COALESCE(MAX(rowid), 0)")
                                        + " FROM ali_message")
                        == count);
    }

    /** The nanoseconds until every change is in the index that searches use. */
    long awaitIndex(JdbcAddress database) {
        long start = System.nanoTime();
        long last = Databases.count(database, "MAX(seq) FROM ali_record_history");
        waiting()
                .pollInterval(Duration.ofMillis(250))
                .until(() -> Databases.count(database, "seq FROM record_search_place") == last);
        return System.nanoTime() - start;
    }

    /** The body of the console's answer. With a token, since checking a password would take longer than most answers. */
    InputStream get(String path) throws IOException, InterruptedException {
        HttpResponse<InputStream> answer = http.send(
                HttpRequest.newBuilder(URI.create(console + path))
                        .header("Authorization", "Bearer " + token)
                        .build(),
                HttpResponse.BodyHandlers.ofInputStream());
        assertThat(answer.statusCode()).isEqualTo(200);
        return answer.body();
    }

    /** Waits for as long as the gateway lives. */
    private ConditionFactory waiting() {
        return Waiting.patiently()
                .atMost(Duration.ofHours(1))
                .failFast("the gateway has ended", () -> !process().isAlive());
    }

    ProcessHandle process() {
        return gateway.process();
    }

    /** A count in the kernel's account of the process, such as {@code Threads}, or {@code VmHWM} in KiB. */
    long status(String name) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process().pid() + "/status")).stream()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }

    Path journal() {
        return folder.resolve("data/journal.db");
    }

    /** A figure from a gateway that was in trouble is none. */
    @Override
    public void close() throws IOException {
        gateway.close();
        assertThat(gateway.output())
                .doesNotContain("ERROR", "OutOfMemoryError")
                .doesNotContainPattern("(database|msag|journal|carrier \\w+) is down|is stopped|has not moved");
        remove(folder);
    }

    static void remove(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
