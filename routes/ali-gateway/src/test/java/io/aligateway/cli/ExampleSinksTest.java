package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.Schemas;
import io.aligateway.config.Configuration;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.RunningCad;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.gateway.Gateway;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.Peer;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs config/examples/sinks.yaml itself. */
class ExampleSinksTest extends ConfiguredGateway {

    private final int cadPort = Loopback.freePort();
    private final List<String> all = new ArrayList<>();
    private final List<String> wireless = new ArrayList<>();
    private final List<String> atCad = new ArrayList<>();
    private ServerSocket cadSocket;
    private RunningCad cad;

    @Test
    @Tag("long")
    void aCaliforniaFeedDrivesACadAWebhookAndATableWhichEachStopInTurnAndEndCompleteAndInOrder() throws Exception {
        Tables table = Tables.in(Files.createDirectories(folder.resolve("data")).resolve("dispatch.db"));
        table.execute("CREATE TABLE calls (id TEXT PRIMARY KEY, phone TEXT, street TEXT, lat REAL)");
        webhook.start();
        startCad();
        startGateway();
        sendCalls();
        expectAtCad();

        stopCad();
        sendCalls();
        webhook.expect("number", wireless.toArray(String[]::new));
        table.expect("SELECT phone FROM calls ORDER BY rowid", all.toArray(String[]::new));
        startCad();

        webhook.close();
        sendCalls();
        expectAtCad();
        gateway.close();
        startGateway();
        webhook.start();

        try (Connection lock = table.connect()) {
            lock.createStatement().execute("BEGIN IMMEDIATE");
            sendCalls();
            expectAtCad();
            webhook.expect("number", wireless.toArray(String[]::new));
            Waiting.patiently()
                    .until(() -> gateway.parts().all().stream()
                            .anyMatch(part -> part.status().cause().contains("database is locked")));
        }

        table.expect("SELECT phone FROM calls ORDER BY rowid", all.toArray(String[]::new));
        assertThat(table.rows("SELECT DISTINCT street, lat FROM calls"))
                .containsExactly("ORCHARD VALLEY CROSSING PKWY|36.781205");
        assertThat(webhook.taken).noneMatch(body -> body.contains("SAMPLE CELL"));
        stopCad();
        assertLogKeepsTheSchemaAndHasTheAlarms();
    }

    private void assertLogKeepsTheSchemaAndHasTheAlarms() throws IOException {
        gateway.close();
        List<String> log = Files.readAllLines(folder.resolve("data/out/events.jsonl"));
        for (String line : log) {
            assertThat(Schemas.complaints("message", line)).as(line).isEmpty();
        }
        assertThat(log)
                .map(Trees::read)
                .map(event -> event.get("link") + " " + event.get("state"))
                .contains("cad down", "cad up", "map down", "table down", "table up");
        assertThat(
                        journal()
                                .rows(
                                        "SELECT outcome, COUNT(*) FROM delivery WHERE reader IN ('sink:map', 'sink:own-route') GROUP BY reader, outcome"))
                .containsExactly("delivered|8", "filtered|4", "delivered|12");
    }

    private void startGateway() throws IOException {
        Map<String, String> variables = Map.of(
                "EXAMPLE_DATA",
                folder.resolve("data").toString(),
                "FEED_PORT",
                "" + port,
                "CAD_PORT",
                "" + cadPort,
                "WEBHOOK_PORT",
                "" + webhook.port);
        gateway = Gateway.start(Configuration.read(Path.of("../../config/examples/sinks.yaml"), variables)
                .plan());
    }

    /** Two wireless calls with a wireline one between them. */
    private void sendCalls() throws IOException {
        for (String serviceClass : List.of("WPH2", "RESD", "W911")) {
            String line = "%04d".formatted(all.size());
            send(Screens.CALIFORNIA.replace("555-0148", "555-" + line).replace("WPH2", serviceClass));
            all.add("559555" + line);
            if (!serviceClass.equals("RESD")) {
                wireless.add("559555" + line);
            }
        }
    }

    private void expectAtCad() {
        Waiting.patiently()
                .untilAsserted(() -> assertThat(Stream.concat(atCad.stream(), cad.frames().stream()))
                        .map(frame -> Layouts.named("oregon")
                                .decode(Screens.bytes(frame))
                                .number())
                        .isEqualTo(all));
    }

    private void startCad() throws IOException {
        cadSocket = Loopback.listen(cadPort);
        cad = new RunningCad(Peer.listening(cadSocket));
    }

    private void stopCad() throws IOException {
        cadSocket.close();
        cad.close();
        atCad.addAll(cad.frames());
    }
}
