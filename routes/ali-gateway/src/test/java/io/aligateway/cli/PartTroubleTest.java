package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.part.Part;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sql.Timestamps;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What goes on, and what is said, while a part is in trouble. */
class PartTroubleTest extends RunningConsole {
    @Test
    void withTheErrorChannelStoppedCallsFlowAndErrorsAreKeptAndCounted() throws Exception {
        webhook.start();
        serve("sinks: [{name: hook, to: WEBHOOK}]");
        onRoute("error-channel", "stop");

        send(Screens.OREGON, Screens.call(1));

        webhook.expect("callbackNumber", "5205550001");
        journal().expect("SELECT code FROM error", "layout-mismatch");
        Waiting.patiently()
                .untilAsserted(() -> assertThat(metric("ali_part_rejected_total{name=\"cpe\""))
                        .isEqualTo(1));
    }

    @Test
    void whatWaitsForAStoppedDecoderIsCountedAndAged() throws Exception {
        serve("");
        onRoute("decode-cpe", "stop");
        send(Screens.call(1), Screens.call(2));
        journal()
                .execute("UPDATE frame SET received_at = '"
                        + Timestamps.text(Timestamps.now().minusSeconds(600)) + "' WHERE seq = 1");

        assertThat(metric("ali_part_backlog{name=\"cpe\"")).isEqualTo(2);
        assertThat(metric("ali_part_oldest_waiting_seconds{name=\"cpe\"")).isBetween(600.0, 900.0);

        onRoute("decode-cpe", "start");
        database().expect("SELECT COUNT(*) FROM ali_message", "2");
        assertThat(metric("ali_part_oldest_waiting_seconds{name=\"cpe\"")).isZero();
    }

    @Test
    void aSinksCauseFollowsItsDestination() throws Exception {
        start("sinks: [{name: hook, to: WEBHOOK}]");
        send(Screens.call(1));
        Waiting.patiently().until(() -> sink("hook").status().cause().contains("Connection refused"));

        webhook.statuses.addAll(List.of(503, 422));
        webhook.start();

        journal()
                .expect(
                        "SELECT json ->> 'state', json ->> 'message' LIKE '%HTTP 503' FROM event WHERE kind = 'link' AND source = 'hook' ORDER BY seq",
                        "down|0", "down|1", "up|0");
    }

    @Test
    void aSinkThatWasDownIsNotSaidToBeUpMerelyBecauseItsSettingsHaveChanged() throws Exception {
        String events = "SELECT json ->> 'state' FROM event WHERE kind = 'link' AND source = 'hook' ORDER BY seq";
        serve("sinks: [{name: hook, to: \"http://127.0.0.1:" + Loopback.freePort() + "/\"}]");
        send(Screens.call(1));
        journal().expect(events, "down");
        webhook.start().answering.acquire();

        reload("sinks: [{name: hook, to: WEBHOOK}]");

        assertThat(sink("hook").status().isUp()).isFalse();
        webhook.answering.release();
        journal().expect(events, "down", "up");
    }

    @Test
    @Tag("long")
    void aStoreWhoseFileIsDeletedIsDownAndNoCarrierIsToldThatItsFileIsApplied() throws Exception {
        serve("");
        Files.delete(folder.resolve("data/ali.db"));
        Waiting.patiently().until(() -> ali("status").out().contains("ali.db: it has been deleted or replaced"));
        drop("a.dat", NenaFiles.inserts(1));
        Waiting.steadily().until(() -> !Files.exists(folder.resolve("sample/out/a.dat.report.json")));

        Files.delete(folder.resolve("data/journal.db"));

        assertThat(get("/actuator/health/readiness", null).statusCode()).isEqualTo(503);
    }

    @Test
    void aUsersRouteThatKeepsFailingIsDown() throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("routes")).resolve("mine.yaml"),
                "- route: {id: mine, errorHandler: {noErrorHandler: {}}, from: {uri: \"timer:mine?delay=0&period=200\", steps: [{to: \"http://127.0.0.1:"
                        + webhook.port + "/\"}]}}");
        start("");
        Part<?> part =
                gateway.parts().find(new PartId(Role.ROUTES, "mine.yaml")).orElseThrow();

        Waiting.patiently()
                .until(() -> part.status()
                        .cause()
                        .equals("its last 5 messages on the route mine have failed (HttpHostConnectException)"));
        webhook.start();
        Waiting.patiently().until(() -> part.status().isUp());
    }

    @Test
    void rejectedScreensStillCountAfterARestartAndNoLongerOnceTheLayoutFits() throws Exception {
        start("");
        send(
                Screens.OREGON,
                Screens.HEARTBEAT,
                Screens.OREGON,
                Screens.ERASE,
                Screens.OREGON,
                Screens.HEARTBEAT,
                Screens.OREGON,
                Screens.HEARTBEAT,
                Screens.OREGON);
        gateway.close();

        serve("");
        assertThat(json("/api/parts/feed/cpe").path("cause").asText()).contains("its last 5 screens were rejected");

        layout = "oregon";
        reload("");
        assertThat(json("/api/parts/feed/cpe").path("cause").asText()).isEqualTo("waiting for a connection");
    }

    @Test
    @Tag("long")
    void aJournalThatFailsTakesItsFeedsDownAndSaysSoInAnEventOnceItIsBack() throws Exception {
        serve("");
        try (Loopback host = new Loopback(port)) {
            journal().expect("SELECT json ->> 'state' FROM event WHERE source = 'cpe' ORDER BY seq", "down", "up");
            for (String table : List.of("frame", "cursor")) {
                journal()
                        .execute(
                                "CREATE TRIGGER full_%s BEFORE INSERT ON %<s BEGIN SELECT RAISE(ABORT, 'disk full'); END"
                                        .formatted(table));
            }
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.NAK);

            assertThat(ali("status").out())
                    .containsPattern("feed +cpe +down")
                    .containsPattern("gateway +journal +down")
                    .contains("disk full");
            assertThat(get("/actuator/health/readiness", null).statusCode()).isEqualTo(503);

            journal().execute("DROP TRIGGER full_frame");
            journal().execute("DROP TRIGGER full_cursor");
            journal().expect("SELECT json ->> 'state' FROM event WHERE source = 'journal' ORDER BY seq", "down", "up");
        }
    }

    @Test
    @Tag("long")
    void aSinkWhoseDestinationNeverAnswersIsDownEverywhere() throws Exception {
        serve("sinks: [{name: slow, to: \"direct:gate\"}]");
        Semaphore gate = new Semaphore(0);
        RouteBuilder.addRoutes(
                gateway.camel(), route -> route.from("direct:gate").process(exchange -> gate.acquire()));
        send(Screens.call(1));

        journal()
                .expect(
                        "SELECT json ->> 'state', json ->> 'message' FROM event WHERE source = 'slow'",
                        "down|its backlog has not moved for 15 s: the route sink-slow waits for an answer");
        assertThat(ali("status").out())
                .containsPattern("sink +slow +down")
                .contains("1 message waits: its backlog has not moved");
        assertThat(get("/actuator/health/sinks/slow", ADMIN).statusCode()).isEqualTo(503);
        assertThat(metric("ali_sink_state{sink=\"slow\",state=\"down\"")).isEqualTo(1);

        gate.release();
        Waiting.patiently().until(() -> sink("slow").status().isUp());
    }

    @Test
    void changesAreOfferedAfterAReplacedDatabaseAndNoneTwiceAfterAClockThatWasSetBack() throws Exception {
        String sinks = "sinks: [{name: hook, to: WEBHOOK, kinds: [nena]}]";
        webhook.start();
        start(sinks);
        journal().expect("SELECT seq FROM cursor WHERE name = 'history'", "0");
        gateway.close();
        journal().execute("UPDATE cursor SET seq = 1000 WHERE name = 'history'");

        start(sinks);
        journal().expect("SELECT seq FROM cursor WHERE name = 'history'", "0");
        drop("a.dat", NenaFiles.file(NenaFiles.insert(1)));
        webhook.expect("number", "4805550001");
        gateway.close();
        database().execute("UPDATE ali_record_history SET changed_at = '2999-01-01T00:00:00.000Z'");

        start(sinks);
        drop("b.dat", NenaFiles.file(NenaFiles.insert(2)));
        webhook.expect("number", "4805550001", "4805550002");
    }

    private double metric(String start) throws Exception {
        return Double.parseDouble(get("/actuator/prometheus", ADMIN)
                .body()
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .replaceFirst(".* ", ""));
    }
}
