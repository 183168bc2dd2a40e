package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.Schemas;
import io.aligateway.fixture.Screens;
import io.aligateway.journal.Event;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layouts;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CallsTest extends RunningConsole {
    private static final Instant NOON = Instant.parse("2026-05-14T19:00:00Z");
    private static final AliRecord SCREEN = Layouts.named("centurylink-30w").decode(Screens.bytes(Screens.CENTURYLINK));

    /** The screen {@code CALL-SEQUENCE}, so many minutes after noon in Arizona. */
    private static Event screen(String id, int minute, String classOfService, Integer metres, String name) {
        boolean wireless = classOfService.startsWith("W");
        Map<String, Object> content = Trees.read(AliJson.write(SCREEN.toBuilder()
                .set(Field.CLASS_OF_SERVICE, classOfService)
                .set(Field.SERVICE, wireless ? "wireless" : "wireline")
                .set(Field.PHASE, null)
                .set(Field.COMPANY_ID, wireless ? "CELL" : "SMPL")
                .set(Field.GEO_SOURCE, classOfService.equals("WPH2") ? "caller" : "cell-site")
                .set(Field.UNCERTAINTY_METERS, metres == null ? null : "" + metres)
                .set(Field.CUSTOMER_NAME, name)
                .build()));
        content.putAll(Map.of("callId", id.split("-")[0] + "-1", "sequence", Integer.valueOf(id.split("-")[1])));
        return Event.of(id, "feed", "cpe", NOON.plusSeconds(60L * minute), 1L, content);
    }

    private void serveADay() throws IOException {
        serve("sinks: [{name: log, to: \"file:out\"}]");
        gateway.database()
                .calls()
                .add(List.of(
                        screen("early-1", -1, "WPH1", 900, "A"),
                        screen("early-2", 1, "WPH2", 5, "A"),
                        screen("a-1", 2, "WPH1", 1500, "A"),
                        screen("b-1", 3, "RESD", null, "=SAMPLE, \"Caf\u00E9\""),
                        screen("a-2", 4, "WPH2", 60, "A"),
                        screen("a-3", 5, "WPH2", 26, "A"),
                        screen("c-1", 70, "WPH1", 900, "A"),
                        screen("d-1", 780, "WPH2", null, "A")));
    }

    private List<String> walk(String query, String key) throws Exception {
        List<String> values = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = json("/api/calls?limit=1&" + query + after);
            page.path("items").forEach(item -> values.add(item.path(key).asText()));
            after = page.has("next") ? "&after=" + page.path("next").asText() : null;
        }
        return values;
    }

    @Test
    void eachCallIsListedOnceWithItsRebidsInsideIfAnyScreenMatches() throws Exception {
        serveADay();

        assertThat(walk("by=call", "callId")).containsExactly("d-1", "c-1", "a-1", "b-1", "early-1");
        assertThat(walk("by=call&class=wph1", "screenCount")).containsExactly("1", "3", "2");
        assertThat(walk("by=call&q=caf%C3%A9&company=smpl&feed=cpe&esn=519", "callId"))
                .containsExactly("b-1");
        assertThat(walk("class=WPH2&until=2026-05-15", "id")).containsExactly("a-3", "a-2", "early-2");
        assertThat(json("/api/calls?by=call").at("/items/2/screens").findValuesAsText("classOfService"))
                .containsExactly("WPH1", "WPH2", "WPH2");
        assertThat(Stream.of("sink=lgo", "outcome=failed", "sink=log&outcome=lost", "by=day"))
                .allSatisfy(query ->
                        assertThat(get("/api/calls?" + query, ADMIN).body()).contains("' must be"));
    }

    @Test
    void anOutcomeThatIsCommonAndOneThatIsRareAreBothFoundAcrossPages() throws Exception {
        serve("sinks: [{name: log, to: \"file:out\"}]");
        gateway.database()
                .calls()
                .add(IntStream.range(0, 2500)
                        .mapToObj(call -> screen(call + "-1", call / 3, "RESD", null, "A"))
                        .toList());
        journal().execute("""
                WITH RECURSIVE many (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM many WHERE n < 2499)
                INSERT INTO delivery SELECT n || '-1', 'sink:log', IIF(n % 1000 = 7, 'expired', 'delivered'), '2026-05-14T19:00:00.000Z', NULL FROM many""");

        assertThat(walk("by=call&sink=log&outcome=failed", "id")).containsExactly("2007-1", "1007-1", "7-1");
        Run all = Run.onATerminal(
                "calls",
                "--sink",
                "log",
                "--by",
                "call",
                "--config",
                folder.resolve("gateway.yaml").toString());
        assertThat(all.text().lines().map(line -> Trees.read(line).get("id")))
                .hasSize(2497)
                .doesNotHaveDuplicates()
                .doesNotContain("7-1");
    }

    @Test
    void theCommandAndTheApiExportTheSameInEachFormatAndAreAudited() throws Exception {
        serveADay();
        for (String format : List.of("json", "csv", "geojson")) {
            assertThat(get("/api/calls/export?until=2026-05-14T19:05Z&since=2026-05-14T19:02Z&to=" + format, ADMIN)
                            .body())
                    .isEqualTo(ali("calls --until 2026-05-14T19:05Z --since 2026-05-14T19:02Z --to " + format)
                            .text());
        }

        assertThat(ali("calls --by call --class wireless")
                        .text()
                        .lines()
                        .map(line -> Trees.read(line).get("id")))
                .containsExactly("early-2", "a-3", "c-1", "d-1");
        assertThat(ali("calls").text().lines())
                .hasSize(8)
                .allSatisfy(
                        line -> assertThat(Schemas.complaints("message", line)).isEmpty());
        assertThat(ali("calls --company SMPL --to csv").text().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("\"'=SAMPLE, \"\"Caf\u00E9\"\"\"", ",b-1,cpe,");
        assertThat(new ObjectMapper()
                        .readTree(ali("calls --to geojson").text())
                        .at("/features/7/geometry/coordinates")
                        .toString())
                .isEqualTo("[-111.22538,32.43674]");
        assertThat(get("/api/calls/export?compnay=SMPL", ADMIN).body()).contains("the nearest known one is 'company'");
        assertThat(audited("export-calls")).startsWith("script: json since=2026-05-14T19:02Z until=2026-05-14T19:05Z");
        assertThat(json("/api/audit?action=export-calls&who=SCRIPT&q=csv&since=1h")
                        .path("items"))
                .hasSize(1);
        assertThat(json("/api/audit?action=export-calls&until=1h").path("items"))
                .isEmpty();
        assertThat(ali("audit --who script --search geojson").text().lines()).hasSize(2);
    }

    @Test
    @Tag("long")
    void anExportThatFailsHalfWayDoesNotEndAsIfItWereWhole() throws Exception {
        serve("");
        gateway.database()
                .calls()
                .add(IntStream.range(0, 30_000)
                        .mapToObj(call -> screen(call + "-1", call, "RESD", null, "A"))
                        .toList());

        try (InputStream download = client.send(
                        request("GET", "/api/calls/export", "")
                                .header("Authorization", ADMIN)
                                .build(),
                        HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
            assertThat(download.read()).isEqualTo('{');
            database().execute("DROP TABLE ali_message");
            assertThatThrownBy(download::readAllBytes).isInstanceOf(IOException.class);
        }
        assertThat(get("/api/calls/export", ADMIN).statusCode()).isEqualTo(503);
    }

    @Test
    void theReportCountsEachCallOnceInTheZoneThatIsAskedFor() throws Exception {
        serveADay();
        String span = "?since=2026-05-14T12:00&until=2026-05-17&zone=America/Phoenix";
        Function<String, List<String>> table = name -> {
            try {
                return get("/api/report/" + name, VIEWERS_TOKEN).body().lines().toList();
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        };

        assertThat(json("/api/report" + span).path("summary").toString())
                .contains(
                        "\"calls\":4,\"wirelessCalls\":3,\"phase2Calls\":2,\"phase2Percent\":66.7,\"busyHour\":\"2026-05-14T12:00:00-07:00\",\"busyHourCalls\":2,\"medianUncertaintyMeters\":26");
        assertThat(table.apply("day" + span))
                .containsExactly(
                        "day,calls,wirelessCalls,phase2Calls,phase2Percent",
                        "2026-05-14,3,2,1,50.0",
                        "2026-05-15,1,1,1,100.0",
                        "2026-05-16,0,0,0,");
        assertThat(table.apply("hour" + span)).hasSize(25).contains("1,1,1,1,100.0", "12,2,1,1,100.0", "13,1,1,0,0.0");
        assertThat(table.apply("class" + span)).endsWith("WPH2,2,2,2,100.0", "RESD,1,0,0,", "WPH1,1,1,0,0.0");
        assertThat(table.apply("carrier" + span + "&class=WPH1")).endsWith("CELL,2,2,1,50.0");
        assertThat(table.apply("uncertainty" + span))
                .contains("11 to 25 m,0,0.0", "26 to 50 m,1,50.0", "not given,1,50.0");
        assertThat(ali("report --since 2026-05-01 --until 2026-06-01").text())
                .containsPattern("Phase 2 percent +75.0")
                .containsPattern("CELL +4 +4 +3 +75.0");
        assertThat(ali("report --since 2020-01-01 --until 2020-01-02 --csv carrier")
                        .text())
                .isEqualTo("companyId,calls,wirelessCalls,phase2Calls,phase2Percent\r\n");
    }

    @Test
    void anExportsFileIsPrivateAndTheAuditFindsANumberHoweverItIsTyped() throws Exception {
        serve("");
        send(Screens.call(1));
        database().expect("SELECT COUNT(*) FROM ali_message", "1");
        assertThat(json("/api/calls?q=101+555-0001").path("notes").toString()).contains("is read as one phone number");
        JsonNode call = json("/api/calls?q=(520)+555-0001").at("/items/0");
        json("/api/calls/" + call.path("id").asText());

        assertThat(ali("calls --to csv --output " + folder.resolve("all.csv")).status())
                .isZero();

        assertThat(Files.readAllLines(folder.resolve("all.csv"))).hasSize(2);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("all.csv"))))
                .isEqualTo("rw-------");
        assertThat(ali("audit --search 520.555.0001").text()).contains("search-calls", "view-call");
    }
}
