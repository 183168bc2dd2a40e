package io.aligateway.cli;

import static io.aligateway.fixture.VestaRecords.WITHOUT_ROW_ENDS;
import static io.aligateway.fixture.VestaRecords.WITH_ROW_ENDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.fixture.Waiting;
import io.aligateway.json.Delivery;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CallRecordFeedTest extends RunningConsole {

    private static final String SINK = "sinks: [{name: log, to: \"file:out?fileName=calls.jsonl\"}]\n";

    @Override
    Path configure(String more) throws IOException {
        Path file = super.configure(more);
        return Files.writeString(
                file, Files.readString(file).replace("checkByte=true&ack=true", "idleTimeout=0&frameTimeout=60s"));
    }

    @Test
    void aStreamThatIsSplitAtAnyOffsetGivesTheSameScreensAsItsFile() throws Exception {
        layout = VestaRecords.LAYOUT.toString();
        serve(SINK);
        String middle = WITHOUT_ROW_ENDS.withScreen(999).substring(700);
        String stream = middle + WITHOUT_ROW_ENDS.stream(7) + WITH_ROW_ENDS.withScreen(7);
        List<AliMessage> fromFile =
                Run.piping(stream, "decode", "--layout", layout, "-").messages();

        try (Loopback cpe = new Loopback(port)) {
            // Each byte is a write of its own, and is read before the next is written.
            LinkEndpoint link = gateway.parts()
                    .find(new PartId(Role.FEED, "cpe"))
                    .orElseThrow()
                    .link()
                    .orElseThrow()
                    .endpoint();
            Semaphore read = new Semaphore(0);
            link.tapWith((peer, direction, bytes) -> read.release(bytes.length));
            try (Loopback split = new Loopback(port)) {
                for (char next : stream.toCharArray()) {
                    split.send(String.valueOf(next));
                    assertThat(read.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
                }
                lines("out/calls.jsonl", 5);
            }
            cpe.send(stream);

            assertThat(lines("out/calls.jsonl", 10).stream()
                            .map(line -> Delivery.read(line).message()))
                    .containsExactlyElementsOf(
                            Stream.concat(fromFile.stream(), fromFile.stream()).toList());
        }
        assertThat(fromFile).hasSize(5).allMatch(message -> message.kind() == Kind.ALI);
        journal()
                .expect(
                        "SELECT COUNT(*) || ' frames, ' || SUM(length(raw)) FROM frame",
                        "18 frames, " + 2 * stream.length());
        journal().expect("SELECT COUNT(*) FROM error", "0");
        Waiting.patiently()
                .until(() -> json("/api/parts/feed/cpe")
                                .at("/counters/recordsWithoutScreen")
                                .asInt()
                        == 8);
        assertThat(get("/actuator/prometheus", ADMIN).body())
                .contains("ali_feed_records_without_screen_total{feed=\"cpe\"} 8.0");
    }

    @Test
    void eachRecordIsACallOfItsOwnInTheDatabaseAndAMisfitIsAnErrorThatCanBeReplayed() throws Exception {
        Path own = Files.copy(VestaRecords.LAYOUT, folder.resolve("site.yaml"));
        layout = "site.yaml";
        serve("");
        String again = WITH_ROW_ENDS.withScreen(1).replace("00:01:41", "00:03:10");

        try (Loopback cpe = new Loopback(port)) {
            cpe.send(WITH_ROW_ENDS.withScreen(1)
                    + again
                    + WITH_ROW_ENDS.withScreen(2).replace("Township:", "District:"));
            database()
                    .expect(
                            "SELECT concat_ws('|', sequence, record_time, trunk, position, vertical_uncertainty_meters, geo_method) FROM ali_message ORDER BY journal_seq",
                            "1|2026-03-09T00:01:41|E911 TRUNK 2|02|2.75|Hybrid Cell Sector",
                            "1|2026-03-09T00:03:10|E911 TRUNK 2|02|2.75|Hybrid Cell Sector");
            journal().expect("SELECT code FROM error", "layout-mismatch");
        }
        assertThat(ali("errors show 1").text()).contains("line 6 does not fit vesta-40", "District:");
        Files.writeString(
                own, Files.readString(own).replace("label: \"Township:\"", "label: [\"Township:\", \"District:\"]"));

        assertThat(ali("errors replay 1").status()).isZero();
        database().expect("SELECT record_time FROM ali_message WHERE house_number = '102'", VestaRecords.arrival(2));
        assertThat(ali("calls").text()).contains("\"trunk\":\"E911 TRUNK 3\"", "\"method\":\"Hybrid Cell Sector\"");
    }

    @Test
    void aReloadMakesAnOpenLinkReadRecordsAndAnotherCostsNoRecordThatHasBegun() throws Exception {
        serve(SINK);
        String second = WITH_ROW_ENDS.withScreen(2);

        try (Loopback cpe = new Loopback(port)) {
            cpe.send(WITH_ROW_ENDS.withScreen(0));
            awaitBytes("SAMPLE CENTRAL");
            Files.copy(VestaRecords.LAYOUT, folder.resolve("site.yaml"));
            layout = "site.yaml";
            assertThat(reload(SINK).text()).contains("its link stays connected");
            cpe.send(WITH_ROW_ENDS.withScreen(1) + second.substring(0, second.indexOf("Township")));
            awaitBytes("906-555-2002");
            Files.writeString(folder.resolve("site.yaml"), "# edited\n", StandardOpenOption.APPEND);
            assertThat(reload(SINK).text()).contains("changed (layout)");
            cpe.send(second.substring(second.indexOf("Township")) + WITH_ROW_ENDS.withScreen(4));

            assertThat(lines("out/calls.jsonl", 3).stream()
                            .map(line -> ((AliRecord) Delivery.read(line).message()).get(Field.RECORD_TIME)))
                    .containsExactly(VestaRecords.arrival(1), VestaRecords.arrival(2), VestaRecords.arrival(4));
        }
        journal().expect("SELECT code FROM error", "noise");
    }

    private void awaitBytes(String text) {
        Waiting.patiently()
                .until(() -> String.join("", json("/api/parts/feed/cpe/bytes").findValuesAsText("text"))
                        .contains(text));
    }
}
