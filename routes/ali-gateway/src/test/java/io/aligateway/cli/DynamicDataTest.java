package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.sql.Timestamps;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a bid shows after carriers have posted, through the console's API. */
class DynamicDataTest extends RunningConsole {

    private static final String PANI = "4805550150";
    private static final String FIRST =
            "{\"pani\": \"4805550150\", \"callbackNumber\": \"6025550111\", \"classOfService\": \"WPH2\","
                    + " \"caller\": {\"latitude\": 33.2, \"longitude\": -111.2}, \"uncertaintyMeters\": 18}";
    private static final String SECOND = FIRST.replace("0111", "0122").replace("33.2", "33.3");

    private final Map<String, Integer> services = Stream.of("centurylink-30w", "oregon", "california-04")
            .collect(Collectors.toMap(name -> name, name -> Loopback.freePort()));

    private void serveBids(String tokens) throws IOException {
        carrier = "{name: sample, quietSeconds: 0}\n  - {name: other, companyIds: [OTHR]}";
        serve(tokens + "aliService:\n"
                + services.entrySet().stream()
                        .map(entry -> "  - {name: %1$s, layout: %1$s, from: \"ali-tcp://127.0.0.1:%2$d\"}\n"
                                .formatted(entry.getKey(), entry.getValue()))
                        .collect(Collectors.joining()));
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.record("I", 150)
                                .at(92, "SW")
                                .at(94, "00417-2-003, MESA")
                                .at(220, "H")
                                .at(290, "WATER TOWER")
                                .at(320, "-111.1000+33.10000")
                                .text(),
                        NenaFiles.record("I", 1)
                                .at(128, "EAST TOWER BY THE RIVER APT 318")
                                .text()));
        report("a.dat");
    }

    @Test
    void aRefusedMessageOfAnotherCallerEndsTheCallAndOneOfTheSameCallerDoesNot() throws Exception {
        serveBids("");
        List<String> refused =
                List.of(SECOND.replace("18}", "-1}"), SECOND.substring(0, 70), SECOND.replace("6025550122", "602"));

        for (int i = 0; i < refused.size(); i++) {
            String caller = FIRST.replace("0111", "013" + i);
            assertThat(post(caller, CARRIER).statusCode()).isEqualTo(200);
            assertThat(post(caller.replace("18}", "-1}"), CARRIER).statusCode()).isEqualTo(400);
            assertThat(bid(PANI)).contains("602555013" + i, "33.2");
            assertThat(post(refused.get(i).replace("0122", "014" + i), CARRIER).statusCode())
                    .isEqualTo(400);
            assertThat(bid(PANI)).contains("WPH1", "33.1").doesNotContain("602555", "33.2");
        }
        assertThat(post(FIRST.replace("0111", "0130"), CARRIER).body()).contains("superseded");
    }

    @Test
    void aPositionThatCannotBeRightGivesWayToTheTowersAndTheCallbackIsKept() throws Exception {
        serveBids("");

        for (String message : List.of(
                FIRST.replace("-111.2", "111.2"),
                FIRST.replace("33.2", "0").replace("-111.2", "0"),
                FIRST.replace("WPH2", "WPH1")
                        .replace("caller", "tower")
                        .replace("-111.2", "0")
                        .replace("18}", "0}"))) {
            assertThat(post(message, CARRIER).body()).contains("stored", "cannot be right");
            assertThat(bid(PANI))
                    .contains("WPH1", "6025550111", "\"latitude\":33.1,\"longitude\":-111.1,\"source\":\"cell-site\"");
        }
        journal().expect("SELECT code FROM error", "longitude-sign-missing");
    }

    @Test
    void anUncertaintyOfZeroIsUnknown() throws Exception {
        serveBids("");

        assertThat(post(FIRST.replace("18}", "0}"), CARRIER).statusCode()).isEqualTo(200);
        assertThat(bid(PANI)).contains("WPH2", "33.2").doesNotContain("uncertainty");
    }

    @Test
    void aHomesNumberTakesNoDynamicData() throws Exception {
        serveBids("");

        assertThat(post(FIRST.replace(PANI, "4805550001"), CARRIER).body()).contains("refused", "not wireless");
        post(FIRST.replace(PANI, "4805550002"), CARRIER);
        drop("b.dat", NenaFiles.file(NenaFiles.insert(2)));
        report("b.dat");

        assertThat(List.of(bid("4805550001"), bid("4805550002")))
                .allSatisfy(screen -> assertThat(screen).contains("RESD").doesNotContain("6025550111"));
    }

    @Test
    void aTokenThatNamesItsCarrierCanNeitherPostNorEndAnothersCall() throws Exception {
        serveBids(Stream.of("sample", "other")
                .map(name -> "    - {name: %1$s-mpc, role: dynamic, carrier: %1$s, hash: \"%2$s\"}\n"
                        .formatted(name, Hashes.ofToken(name)))
                .collect(Collectors.joining()));

        assertThat(List.of(
                        post(FIRST, "Bearer sample"),
                        post(FIRST.replace(PANI, "4805550199"), "Bearer sample"),
                        post(SECOND, "Bearer other"),
                        post(SECOND.replace("18}", "-1}"), "Bearer other"),
                        ask(request("DELETE", "/api/dynamic/" + PANI, ""), "Bearer other")))
                .map(HttpResponse::statusCode)
                .containsExactly(200, 403, 403, 400, 403);
        assertThat(bid(PANI)).contains("6025550111");
        assertThat(ask(request("DELETE", "/api/dynamic/" + PANI, ""), "Bearer sample")
                        .statusCode())
                .isEqualTo(204);
    }

    @Test
    void everyScreenSaysThatAFixIsOldOrLastKnown() throws Exception {
        serveBids("");
        String[] earlier =
                Timestamps.text(Instant.now().minus(Duration.ofMinutes(150))).split("[T.]");

        post(FIRST, CARRIER);
        assertThat(screens()).noneMatch(screen -> screen.contains("FIX"));
        post(FIRST.replace("18}", "18, \"updatedLocation\": 3}"), CARRIER);
        assertThat(screens()).allMatch(screen -> screen.contains("LAST KNOWN FIX"));
        post(
                FIRST.replace("18}", "18, \"date\": \"%s\", \"time\": \"%s\"}".formatted(earlier[0], earlier[1])),
                CARRIER);
        assertThat(screens()).allMatch(screen -> screen.contains("OLD FIX 2 HR"));
    }

    @Test
    void aShellRecordIsAnsweredWithItsCellCodeOnce() throws Exception {
        serveBids("");

        assertThat(bid(PANI, "centurylink-30w")).contains("JUNIPER AVE SW\n", "AZ 00417-2-003, MESA\n");
        assertThat(bid(PANI, "oregon")).contains("JUNIPER AVE\n", "SW SECTOR", "\nMESA ");
    }

    @Test
    void whatAReplyLostIsRecordedWithItsBid() throws Exception {
        serveBids("");

        bid("4805550001", "oregon");

        database()
                .expect(
                        "SELECT value ->> 'code', value ->> 'field' FROM ali_bid, json_each(findings)",
                        "value-cut|address.location");
    }

    private HttpResponse<String> post(String json, String authorization) throws IOException, InterruptedException {
        return ask(request("POST", "/api/dynamic", json), authorization);
    }

    private List<String> screens() {
        return services.keySet().stream().map(name -> bid(PANI, name)).toList();
    }

    private String bid(String number, String layoutName) {
        return Run.of("bid", number, "--timeout", "60000", "--connect", "127.0.0.1:" + services.get(layoutName))
                .out();
    }

    private String bid(String number) {
        return Run.of("bid", number, "--json", "--timeout", "60000", "--connect", "127.0.0.1:" + services.get(layout))
                .out();
    }
}
