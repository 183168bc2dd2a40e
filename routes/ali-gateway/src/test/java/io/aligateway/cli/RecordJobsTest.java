package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.Schemas;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.model.AliRecord;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RecordJobsTest extends RunningConsole {
    private static final String CORRECT = "/api/records/480-555-0001/correct";

    private final int bids = Loopback.freePort();

    private void serveRecords() throws IOException {
        webhook.start();
        serve("""
                msag: {quietSeconds: 0}
                aliService: {from: "ali-tcp://127.0.0.1:%d", layout: oregon}
                sinks: [{name: changes, to: WEBHOOK, kinds: [nena]}]
                """.formatted(bids));
        Files.writeString(
                folder.resolve("msag/guide.csv"),
                "prefixDirectional,street,streetSuffix,community,state,low,high,oddEven,esn\nW,JUNIPER,AVE,MESA,AZ,1,299,B,7\nW,JUNIPER,AVE,MESA,AZ,300,999,B,8\n");
        database().expect("SELECT count(*) FROM msag", "2");
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.record("I", 1).at(128, "APT 4").text(),
                        NenaFiles.insert(2),
                        NenaFiles.record("U", 2).text(),
                        NenaFiles.record("C", 1).at(12, "5000").text(),
                        NenaFiles.record("I", 3)
                                .at(220, "8")
                                .at(320, "-111.8315")
                                .at(329, "+33.41518")
                                .text()));
        assertThat(report("a.dat").path("applied").asInt()).isEqualTo(4);
    }

    @Test
    void aCorrectionReachesBidsSinksAndTheSearchAndItsHistoryNamesTheUser() throws Exception {
        serveRecords();
        assertThat(act(
                                CORRECT,
                                "{\"address\": {\"houseNumber\": 315}, \"location\": \"\", \"customerName\": \"SAMPLE CAF\u00C9\", \"classCode\": \"2\"}")
                        .body())
                .contains("\"esn\":\"8\"", "\"classOfService\":\"BUSN\"")
                .doesNotContain("APT");

        assertThat(Run.of("bid", "4805550001", "--connect", "127.0.0.1:" + bids).text())
                .contains("315", "ESN=00008");
        assertThat(json("/api/records/4805550001/history")
                        .at("/items/0/correctedBy")
                        .asText())
                .isEqualTo("script");
        webhook.expect("correctedBy", "null", "null", "null", "null", "script");
        assertThat(Schemas.complaints("message", webhook.taken.get(4))).isEmpty();
        assertThat(json("/api/records?address=315+west+juniper&name=cafe&esn=8").findValuesAsText("number"))
                .containsExactly("4805550001");
        assertThat(json("/api/records?company=smpl&limit=1&after=4805550001")
                        .path("next")
                        .asText())
                .isEqualTo("4805550002");
        assertThat(ali("lookup --esn 7 --address juniper").records())
                .extracting(AliRecord::number)
                .containsExactly("4805550002", "4805550003");
        assertThat(ali("errors replay --all").err()).contains("an admin has corrected the record since");
        assertThat(audited("correct"))
                .containsExactly("script: 4805550001: classCode, customerName, address.houseNumber, address.location");
        assertThat(json("/api/files").path("items")).hasSize(1);

        assertThat(ali("correct 4805550003 latitude=33.41519").text())
                .contains("33.41519", "\"esn\":\"7\"", "-111.8315");
        database().expect("SELECT count(*) FROM record_search WHERE record_search MATCH 'a315'", "1");
    }

    @Test
    @Tag("long")
    void aCorrectionThatACarrierCouldNotSendChangesNothingAndSaysWhy() throws Exception {
        serveRecords();
        Map.of(
                        "{\"houseNumber\": \"5000\"}",
                        "409.*house-number-out-of-range",
                        "{\"street\": \"JUNIPR\"}",
                        "409.*street-not-in-msag.*JUNIPER",
                        "{\"esn\": \"9\"}",
                        "409.*the street guide gives this address the ESN 7",
                        "{\"customerName\": \"\"}",
                        "409.*nena-name",
                        "{\"customerName\": \"" + "A".repeat(40) + "\"}",
                        "409.*customerName",
                        "{\"houseNumber\": \"215\"}",
                        "409.*has these values already",
                        "{\"houseNumber\": \"217\", \"updatedAt\": \"2020-01-01T00:00:00.000Z\"}",
                        "409.*has changed since",
                        "{\"companyId\": \"RIVAL\"}",
                        "400.*no field that can be corrected",
                        "{\"latitude\": \"north\"}",
                        "400.*latitude")
                .forEach((body, answer) -> assertThat(body).satisfies(sent -> {
                    HttpResponse<String> refused = act(CORRECT, sent);
                    assertThat(refused.statusCode() + refused.body()).containsPattern(answer);
                }));
        Run unlocked = ali("correct 4805550002 houseNumber=217");
        assertThat(unlocked.status() + unlocked.err()).startsWith("1").contains("only while it is locked");
        assertThat(database().rows("SELECT count(*), (SELECT count(*) FROM carrier_file) FROM ali_record_history"))
                .containsExactly("4|1");
    }

    @Test
    @Tag("long")
    void aHeldFileIsReleasedOnceAndItsPageThenSaysWhatBecameOfIt() throws Exception {
        carrier = "{name: sample, quietSeconds: 0, cycleGap: hold}";
        serve("");
        Map<String, String> files = new LinkedHashMap<>();
        files.put("first.dat", NenaFiles.inserts(1));
        files.put("useless.dat", NenaFiles.inserts(1).replaceFirst("000042", "000043"));
        files.put("late.dat", NenaFiles.inserts(3).replaceFirst("000042", "000045"));
        files.put("twin.dat", NenaFiles.inserts(1));
        for (Map.Entry<String, String> file : files.entrySet()) {
            drop(file.getKey(), file.getValue());
            report(file.getKey());
        }
        JsonNode list = json("/api/files");
        assertThat(list.findValuesAsText("result")).containsExactly("held", "held", "nothing-applied", "applied");
        String late = list.at("/items/1/id").asText();
        assertThat(act("/api/files/" + list.at("/items/0/id").asText() + "/release", "")
                        .body())
                .contains("only a file that is held for a gap");
        assertThat(json("/api/files/" + late).path("releasable").asBoolean()).isTrue();

        assertThat(ali("files release " + late).status()).isZero();
        assertThat(act("/api/files/" + late + "/release", "").statusCode()).isEqualTo(409);
        report("replay-late.dat");
        JsonNode released = json("/api/files/" + late);
        assertThat(Stream.of("/result", "/releasable", "/successor/result", "/successor/applied")
                        .map(path -> released.at(path).asText()))
                .containsExactly("released", "false", "partly-applied", "2");
        assertThat(ali("files").text()).contains("released (cycle-gap)", "nothing applied");
        assertThat(audited("release")).hasSize(1);
    }
}
