package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.Schemas;
import io.aligateway.bid.Bid;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.RunningCad;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

/** Puts each kind of part into each trouble, and asks everything that reports on it. One gateway serves all rows, each of which mends what it broke. */
class PartStateTest extends RunningConsole {
    private static final String BID = new String(new Bid("4805550001", "01", "01").bytes(), US_ASCII);

    private record Row(String part, String trouble, String state, String cause, Executable provoke, Executable cure) {}

    private final int bids = Loopback.freePort();
    private final int quiet = Loopback.freePort();
    private final int cadPort = Loopback.freePort();

    private Loopback host;
    private Loopback quietHost;
    private RunningCad cad;
    private int calls;

    @AfterEach
    void hangUp() throws Exception {
        for (AutoCloseable peer : new AutoCloseable[] {host, quietHost, cad}) {
            if (peer != null) {
                peer.close();
            }
        }
    }

    @TestFactory
    @Tag("long")
    Stream<DynamicTest> everyReaderSaysTheSame() throws Exception {
        webhook.start();
        Files.writeString(Files.createDirectories(folder.resolve("routes")).resolve("mine.yaml"), """
                - route: {id: mine, from: {uri: "direct:mine", steps: [{to: "log:mine"}]}}
                """);
        serve("""
                msag: {quietSeconds: 0}
                aliService:
                  - {name: bids, from: "ali-tcp://127.0.0.1:%d?ack=true", layout: oregon}
                  - {name: hushed, from: "ali-tcp://127.0.0.1:%d?idleTimeout=200", layout: oregon}
                sinks:
                  - {name: hook, to: WEBHOOK}
                  - {name: cad, to: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", format: oregon}
                  - {name: alarms, to: "file:out?fileName=alarms.jsonl&fileExist=Append", kinds: [link]}
                """.formatted(bids, quiet, cadPort));
        host = new Loopback(port);
        cad = new RunningCad(Peer.dialling(cadPort));
        Waiting.patiently().until(() -> ali("status").status() == 0);
        assertThat(get("/actuator/health", ADMIN).statusCode())
                .as("health, while no bidder is connected")
                .isEqualTo(200);

        return Stream.of(routes(), feeds(), sinks(), services(), stores())
                .flatMap(List::stream)
                .map(row -> DynamicTest.dynamicTest(row.part() + ": " + row.trouble(), () -> check(row)));
    }

    private List<Row> routes() {
        List<Row> rows = new ArrayList<>();
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("decode-cpe", "feed/cpe");
        parts.put("sink-hook", "sink/hook");
        parts.put("service-bids", "service/bids");
        parts.put("load-sample", "carrier/sample");
        parts.put("msag", "msag/msag");
        parts.put("database", "database/database");
        parts.put("error-channel", "gateway/error-channel");
        parts.put("mine", "routes/mine.yaml");
        parts.forEach((route, part) -> {
            rows.add(new Row(
                    part,
                    "a route is stopped",
                    "stopped",
                    "the route " + route + " is stopped",
                    () -> onRoute(route, "stop"),
                    () -> onRoute(route, "start")));
            rows.add(new Row(
                    part,
                    "a route is deleted",
                    "stopped",
                    "the route " + route + " has been deleted",
                    () -> onRoute(route, "stop", "remove"),
                    () -> assertThat(ali("reload").out()).contains(": restored")));
        });
        Stream.of("decode-cpe", "sink-hook", "load-sample", "msag", "database")
                .forEach(route -> rows.add(new Row(
                        parts.get(route),
                        "its thread has ended",
                        "stopped",
                        "the thread of the route " + route + " has ended",
                        () -> interrupt(route),
                        () -> onRoute(route, "stop", "start"))));
        return rows;
    }

    private List<Row> feeds() {
        return List.of(
                new Row(
                        "feed/cpe",
                        "the host hangs up",
                        "down",
                        "closed by the peer",
                        () -> host.close(),
                        () -> host = new Loopback(port)),
                new Row(
                        "feed/cpe",
                        "garbage comes",
                        "silent",
                        "check the baud rate",
                        () -> host.send("\u00F8".repeat(40)).send(Screens.STX),
                        () -> {
                            host.close();
                            host = new Loopback(port);
                            call();
                        }),
                new Row(
                        "feed/cpe",
                        "every screen is rejected",
                        "down",
                        "its last 5 screens were rejected (layout-mismatch)",
                        () -> {
                            for (int screen = 0; screen < 5; screen++) {
                                assertThat(host.exchange(Screens.OREGON) + host.exchange(Screens.HEARTBEAT))
                                        .isEqualTo(Loopback.ACK.repeat(2));
                            }
                        },
                        this::call));
    }

    private List<Row> sinks() {
        return List.of(
                new Row(
                        "sink/hook",
                        "its server is away",
                        "down",
                        "Connection refused",
                        () -> {
                            webhook.close();
                            call();
                        },
                        webhook::start),
                new Row(
                        "sink/hook",
                        "every message is refused",
                        "down",
                        "its last 5 messages were given up (the server answers HTTP 422)",
                        () -> {
                            for (int message = 0; message < 5; message++) {
                                webhook.statuses.add(422);
                                call();
                            }
                        },
                        this::call),
                new Row(
                        "sink/hook",
                        "its login is refused",
                        "stopped",
                        "the credentials are refused",
                        () -> {
                            webhook.statuses.add(401);
                            call();
                        },
                        () -> {
                            Waiting.patiently()
                                    .until(() -> gateway.camel()
                                            .getRouteController()
                                            .getRouteStatus("sink-hook")
                                            .isStopped());
                            onRoute("sink-hook", "start");
                        }),
                new Row(
                        "sink/cad",
                        "its CAD hangs up",
                        "down",
                        "has ended",
                        () -> cad.close(),
                        () -> cad = new RunningCad(Peer.dialling(cadPort))));
    }

    private List<Row> services() {
        return List.of(
                new Row(
                        "service/bids",
                        "every bid is unreadable",
                        "down",
                        "its last 5 bids got no screen (bad-bid)",
                        () -> bid("HELLO\r".repeat(5)),
                        () -> bid(BID)),
                new Row(
                        "service/hushed",
                        "its bidder falls silent",
                        "silent",
                        "no bid or heartbeat comes",
                        () -> quietHost = new Loopback(quiet),
                        () -> quietHost.close()));
    }

    private List<Row> stores() {
        List<Row> rows = new ArrayList<>();
        Stream.of("database/database", "service/bids", "carrier/sample", "msag/msag", "gateway/dynamic-data")
                .forEach(part -> rows.add(new Row(
                        part,
                        "the database cannot be read",
                        "down",
                        "no such table: ali_record",
                        () -> database().execute("ALTER TABLE ali_record RENAME TO away"),
                        () -> database().execute("ALTER TABLE away RENAME TO ali_record"))));
        rows.add(new Row(
                "database/database",
                "it takes no calls",
                "down",
                "no room",
                () -> {
                    database()
                            .execute(
                                    "CREATE TRIGGER full BEFORE INSERT ON ali_message BEGIN SELECT RAISE(ABORT, 'no room'); END");
                    call();
                },
                () -> database().execute("DROP TRIGGER full")));
        Map.of("carrier/sample", "sample/in", "msag/msag", "msag")
                .forEach((part, inbox) -> rows.add(new Row(
                        part,
                        "its inbox is gone",
                        "down",
                        "no such file or folder",
                        () -> Files.delete(folder.resolve(inbox)),
                        () -> Files.createDirectory(folder.resolve(inbox)))));
        return rows;
    }

    private void check(Row row) throws Throwable {
        int before = alarms().size();
        row.provoke().execute();
        try {
            expect(row.part(), row.state(), row.cause(), before);
            assertThat(ali("status").status()).isEqualTo(1);
            assertThat(get("/actuator/health", ADMIN).statusCode()).isEqualTo(503);
            assertThat(get("/actuator/health/readiness", null).statusCode()).isEqualTo(200);
            before = alarms().size();
        } finally {
            row.cure().execute();
        }
        expect(row.part(), "up", "", before);
        Waiting.patiently().until(() -> ali("status").status() == 0);
        call();
        String number = "520555%04d".formatted(calls);
        Waiting.patiently().until(() -> webhook.taken.toString().contains(number));
        database().expect("SELECT COUNT(*) FROM ali_message WHERE callback_number = '" + number + "'", "1");
    }

    private void expect(String part, String state, String cause, int alarmsBefore) throws Exception {
        String role = part.split("/")[0];
        String name = part.split("/")[1];
        JsonNode own = Waiting.patiently()
                .until(
                        () -> json("/api/parts/" + part),
                        now -> now.path("state").asText().equals(state)
                                && now.path("cause").asText().contains(cause));

        assertThat(json("/api/overview").path("parts"))
                .filteredOn(listed -> listed.path("role").asText().equals(role)
                        && listed.path("name").asText().equals(name))
                .singleElement()
                .satisfies(listed -> assertThat(listed.path("state").asText() + listed.path("since"))
                        .isEqualTo(state + own.path("since")));
        assertThat(ali("status").out())
                .containsPattern("(?m)^" + role + " +" + name + " +" + state + " ")
                .contains(cause);
        String metrics = get("/actuator/prometheus", ADMIN).body();
        expectGauge(metrics, "ali_part_state{name=\"%s\",role=\"%s\"".formatted(name, role), state);
        expectHealth("parts/" + role + "-" + name, state, cause);
        if (role.equals("feed") || role.equals("service") || name.equals("cad")) {
            expectGauge(metrics, "ali_link_state{link=\"%s\",role=\"%s\"".formatted(name, role), state);
            expectHealth("links/" + role + "-" + name, state, cause);
        }
        if (role.equals("sink")) {
            expectGauge(metrics, "ali_sink_state{sink=\"%s\"".formatted(name), state);
            expectHealth("sinks/" + name, state, cause);
        }
        if (role.equals("database")) {
            expectHealth("database", state, cause);
        }
        Waiting.patiently()
                .untilAsserted(() -> assertThat(alarms().stream().skip(alarmsBefore))
                        .filteredOn(event -> event.contains("\"role\":\"" + role + "\"")
                                && event.contains("\"link\":\"" + name + "\""))
                        .isNotEmpty()
                        .last()
                        .satisfies(event -> {
                            assertThat(event).contains("\"state\":\"" + state + "\"", cause);
                            assertThat(Schemas.complaints("message", event)).isEmpty();
                        }));
    }

    private static void expectGauge(String metrics, String start, String state) {
        assertThat(metrics.lines().filter(line -> line.startsWith(start) && line.endsWith(" 1.0")))
                .containsExactly(start + ",state=\"" + state + "\"} 1.0");
    }

    private void expectHealth(String path, String state, String cause) throws Exception {
        assertThat(get("/actuator/health/" + path, ADMIN).body())
                .contains(
                        "\"status\":\"" + (state.equals("up") ? "UP" : "DOWN") + "\"",
                        "\"state\":\"" + state + "\"",
                        cause);
    }

    /** The whole lines that the sink for {@code link} events has written. */
    private List<String> alarms() throws IOException {
        Path file = folder.resolve("out/alarms.jsonl");
        return Files.exists(file)
                ? Files.readString(file)
                        .lines()
                        .filter(line -> line.endsWith("}"))
                        .toList()
                : List.of();
    }

    private void call() throws IOException {
        assertThat(host.exchange(Screens.call(++calls))).isEqualTo(Loopback.ACK);
    }

    private void bid(String lines) throws IOException {
        try (Loopback bidder = new Loopback(bids)) {
            assertThat(bidder.send(lines).finish()).isNotEmpty();
        }
    }

    /** Until it has ended: an interrupt that meets a query only fails that. */
    private void interrupt(String route) {
        List<Thread> threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith(" - " + route))
                .toList();
        assertThat(threads).hasSize(1);
        Waiting.patiently().until(() -> {
            threads.get(0).interrupt();
            return json("/api/overview").path("problems").toString().contains("has ended");
        });
    }
}
