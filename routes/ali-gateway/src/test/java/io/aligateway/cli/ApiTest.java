package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ApiTest extends RunningConsole {

    private List<String> walk(String path, String key) throws Exception {
        List<String> values = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = json(path + after);
            page.path("items").forEach(item -> values.add(item.path(key).asText()));
            after = page.has("next") ? "&after=" + page.path("next").asText() : null;
        }
        return values;
    }

    @Test
    void callsAreSearchedPagedExplainedAndAudited() throws Exception {
        serve("sinks:\n  - {name: log, to: \"file:out\"}\n  - {name: away, to: \"http://127.0.0.1:"
                + Loopback.freePort() + "/\"}");
        send(Screens.call(1), Screens.call(2), Screens.call(3), Screens.call(1));
        database().expect("SELECT count(*) FROM ali_message", "4");
        journal().expect("SELECT count(*) FROM delivery", "4");

        assertThat(walk("/api/calls?limit=1", "callbackNumber"))
                .containsExactly("5205550001", "5205550003", "5205550002", "5205550001");
        JsonNode second = json("/api/calls?q=(520)+555-0002").path("items");
        assertThat(second).hasSize(1);
        String street = second.at("/0/address/street").asText().split(" ")[0].toLowerCase(Locale.ROOT);
        assertThat(json("/api/calls?q=0003+" + street).path("items")).hasSize(1);
        assertThat(json("/api/calls?q=" + street + "+520-555-0003,").path("items"))
                .hasSize(1);
        assertThat(Stream.of("q=%25", "q='+OR+1=1--", "until=2020-01-01T00:00:00Z", "from=2999-01-01T00:00:00Z"))
                .allSatisfy(query ->
                        assertThat(json("/api/calls?" + query).path("items")).isEmpty());
        assertThat(Stream.of("limit=0", "limit=501", "from=yesterday"))
                .allSatisfy(query ->
                        assertThat(get("/api/calls?" + query, ADMIN).body()).contains("' must be"));

        JsonNode call = json("/api/calls/" + second.at("/0/id").asText());
        assertThat(call.at("/screen/lines").toString()).contains("555-0002");
        assertThat(call.path("deliveries").findValuesAsText("outcome")).containsExactly("delivered", "waiting");
        assertThat(json("/api/quality").at("/companies/0/calls").asInt()).isEqualTo(3);
        JsonNode overview = Waiting.patiently()
                .until(
                        () -> json("/api/overview"),
                        now -> now.path("problems").toString().contains("sink away"));
        assertThat(overview.path("problems").toString())
                .contains("The sink away is getting nothing, and 4 messages wait");
        assertThat(StreamSupport.stream(overview.at("/parts/0/traffic/counts").spliterator(), false)
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(4);
        assertThat(json("/api/audit").toString())
                .contains("\"who\":\"script\",\"action\":\"view-call\"", "(520) 555-0002");
    }

    @Test
    void filesRecordsAndErrorsArePagedAndActedOn() throws Exception {
        serve("");
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.insert(1),
                        NenaFiles.record("C", 1).text(),
                        NenaFiles.record("C", 2).text(),
                        NenaFiles.record("C", 3).text(),
                        NenaFiles.record("D", 4).text()));
        report("a.dat");
        drop("b.dat", NenaFiles.file(NenaFiles.insert(2), NenaFiles.insert(3)).replaceFirst("000042", "000041"));
        report("b.dat");

        assertThat(walk("/api/files?limit=1", "rejected")).containsExactly("0", "3");
        String file = "/api/files/" + json("/api/files").at("/items/1/id").asText();
        assertThat(walk(file + "/rejections?limit=2", "returnCode")).containsExactly("712", "712", "704");
        assertThat(get(file + "/errors", VIEWER).body()).contains("704E");
        assertThat(walk("/api/records/480-555-0001/history?limit=1", "function"))
                .containsExactly("C", "I");
        assertThat(get("/api/records/4805550009", VIEWER).statusCode()).isEqualTo(404);
        assertThat(json("/api/stranded").path("items")).isEmpty();
        assertThat(json("/api/quality").at("/carriers/0/rejections/0").toString())
                .isEqualTo("{\"code\":\"change-of-absent-number\",\"count\":2}");
        assertThat(walk("/api/errors/causes?limit=1", "count")).containsExactly("1", "2");

        assertThat(ask(request("POST", "/api/errors/replay", "{}"), ADMIN).statusCode())
                .isEqualTo(400);
        assertThat(ask(
                                request(
                                        "POST",
                                        "/api/errors/replay",
                                        "{\"source\": \"sample\", \"code\": \"change-of-absent-number\"}"),
                                ADMIN)
                        .body())
                .contains("\"chosen\":2,\"done\":2");
        assertThat(ask(request("POST", "/api/errors/dismiss", "{\"numbers\": [1, 3]}"), ADMIN)
                        .body())
                .contains("\"chosen\":2,\"done\":1");
        database().expect("SELECT count(*) FROM ali_record_history WHERE function_code = 'C'", "3");
        assertThat(json("/api/errors").path("items")).isEmpty();

        ali("lookup 4805550001");
        ali("export");
        assertThat(walk("/api/audit?limit=3", "action"))
                .containsExactly(
                        "export",
                        "lookup",
                        "dismiss",
                        "replay",
                        "lookup-stranded",
                        "lookup",
                        "lookup-history",
                        "lookup-history",
                        "download",
                        "view-rejections");
    }

    @Test
    @Tag("long")
    void aJournalThatCannotBeWrittenMeansNakAndRedHealthUntilItCan() throws Exception {
        serve("");
        try (Loopback host = new Loopback(port)) {
            try (Connection other = journal().connect()) {
                other.createStatement().execute("BEGIN IMMEDIATE");

                assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.NAK);
                assertThat(get("/actuator/health/readiness", null).statusCode()).isEqualTo(503);
                assertThat(get("/actuator/health/liveness", null).statusCode()).isEqualTo(200);
                assertThat(json("/api/overview").at("/problems/0/message").asText())
                        .startsWith("The journal cannot be written");
            }
            assertThat(get("/actuator/health/readiness", null).statusCode()).isEqualTo(200);
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
        }
        database().expect("SELECT count(*) FROM ali_message", "1");
    }
}
