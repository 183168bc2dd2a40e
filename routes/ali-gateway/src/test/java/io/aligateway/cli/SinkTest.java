package io.aligateway.cli;

import static io.aligateway.fixture.Screens.call;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.Schemas;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SinkTest extends ConfiguredGateway {

    private static final String HOOK = "sinks:\n  - {name: hook, to: WEBHOOK}\n";

    @Test
    void anOutageIsRetriedWithTheSameIdAndAMessageThatCanNeverSucceedIsDeadLetteredAndReplayed() throws IOException {
        webhook.start().statuses.addAll(List.of(503, 408, 429, 200, 422));
        start(HOOK + "errors:\n  to: file:out?fileName=errors.jsonl&fileExist=Append\n");

        send(call(1), call(2), call(3));

        webhook.expect("callbackNumber", "5205550001", "5205550003");
        assertThat(webhook.attempts.subList(0, 4))
                .containsOnly("POST application/json "
                        + Trees.read(webhook.taken.get(0)).get("id"));
        assertThat(lines("out/errors.jsonl", 1).get(0))
                .contains("\"source\":\"hook\"", "\"code\":\"undeliverable\"", "HTTP 422", "\"errorNumber\":1")
                .doesNotContain("555");

        assertThat(ali("errors replay --source hook").out()).isEqualTo("Replayed 1 of 1.\n");
        webhook.expect("callbackNumber", "5205550001", "5205550003", "5205550002");
        database().expect("SELECT COUNT(*) FROM ali_message", "3");
    }

    @Test
    void wrongCredentialsStopTheSinkAndRaiseAnAlarmAndNothingIsLost() throws IOException {
        String sinks = HOOK
                + "  - {name: alarms, to: \"file:out?fileName=alarms.jsonl&fileExist=Append\", kinds: [link], when: \"$[?(@.role == 'sink')]\"}\n";
        webhook.start().statuses.add(401);
        start(sinks);

        send(call(1), call(2));

        assertThat(lines("out/alarms.jsonl", 1).get(0))
                .contains("\"link\":\"hook\"", "\"state\":\"stopped\"", "HTTP 401");
        Waiting.steadily()
                .until(() ->
                        webhook.attempts.size() == 1 && sink("hook").backlog().length() == 2);
        gateway.close();
        start(sinks);
        webhook.expect("callbackNumber", "5205550001", "5205550002");
    }

    @Test
    void aStaleCallIsSkippedAndRecordedButItsEraseIsNot() throws IOException {
        start("sinks:\n  - {name: hook, to: WEBHOOK, maxAge: 1s, kinds: [ali, erase]}\n");
        send(call(1), Screens.ERASE);
        journal().expect("SELECT source_type, source, code FROM error", "sink|hook|expired");

        webhook.start();
        webhook.expect("kind", "erase");
        assertThat(ali("errors replay 1").status()).isZero();
        webhook.expect("callbackNumber", "null", "5205550001");

        // On a busy machine even a fresh call can be a second old when its turn comes.
        gateway.close();
        start("sinks:\n  - {name: hook, to: WEBHOOK, maxAge: 1h}\n");
        send(call(2));
        webhook.expect("callbackNumber", "null", "5205550001", "5205550002");
    }

    @Test
    void aNewSinkDoesNotGetTheCallsOfThePast() throws IOException {
        webhook.start();
        start("");
        send(call(1));
        gateway.close();

        start(HOOK);
        send(call(2));

        webhook.expect("callbackNumber", "5205550002");
    }

    @Test
    void fieldsShapeJsonAndCsvAndTheOtherFormatsAreWritten() throws IOException {
        String fields =
                "fields: {phone: $.callbackNumber, who: $.customerName, lon: $.geo.longitude, zip: $.address.zip}";
        start("""
                sinks:
                  - {name: a, to: "file:out?fileName=a.jsonl&fileExist=Append", %s}
                  - {name: b, to: "file:out?fileName=b.csv&fileExist=Append", format: csv, %s}
                  - {name: c, to: "file:out?fileName=c.xml&fileExist=Append", format: pidf-lo}
                  - {name: d, to: "file:out?fileName=d.jsonl&fileExist=Append", format: geojson}
                  - {name: e, to: "file:raw", format: raw}
                """.formatted(fields, fields));

        send(call(1).replace("Sample WRLS", "=1+1, \"x\"  "), call(2));

        assertThat(lines("out/a.jsonl", 2).get(1))
                .isEqualTo("{\"phone\":\"5205550002\",\"who\":\"Sample WRLS 888-555-0111\",\"lon\":-111.22538}");
        assertThat(lines("out/b.csv", 3))
                .startsWith("phone,who,lon,zip", "5205550001,\"'=1+1, \"\"x\"\"   888-555-0111\",-111.22538,");
        assertThat(lines("out/c.xml", 2).get(1)).contains("entity=\"tel:+15205550002\"");
        Object id = Trees.read(lines("out/d.jsonl", 2).get(1)).get("id");
        Waiting.patiently()
                .untilAsserted(() -> assertThat(folder.resolve("raw/" + id + ".dat"))
                        .hasBinaryContent(Screens.bytes(Screens.checked(call(2)))));
    }

    @Test
    void whatIsRedactedIsGoneFromEveryPlaceThatRepeatsItButCanStillBeFilteredOn() throws IOException {
        start("""
                sinks:
                  - {name: a, to: "file:out?fileName=a.jsonl&fileExist=Append", redact: [geo, callbackNumber], when: "$.geo.latitude"}
                  - {name: b, to: "file:out?fileName=b.txt&fileExist=Append", redact: [geo.latitude, callbackNumber], format: oregon}
                """);

        send(call(1).replace("-111.", "+111."));

        assertThat(lines("out/a.jsonl", 1).get(0))
                .contains("longitude-sign-missing", "Marana")
                .doesNotContain("32.43", "111.22", "5205550001");
        assertThat(String.join("\n", lines("out/b.txt", 14))).contains("Marana").doesNotContain("32.43", "555-0001");
    }

    @Test
    void recordChangesAndReportsReachASinkInOrderAndKeepTheSchema() throws IOException {
        webhook.start();
        start(
                "sinks:\n  - {name: hook, to: WEBHOOK, kinds: [nena]}\n  - {name: b, to: \"file:out?fileName=b.jsonl&fileExist=Append\", kinds: [batch, rejected]}\n");

        drop(
                "daily.dat",
                NenaFiles.file(
                        NenaFiles.insert(1),
                        NenaFiles.insert(1),
                        NenaFiles.record("C", 1).text(),
                        NenaFiles.record("D", 1).text()));

        webhook.expect("function", "I", "C", "D");
        List<String> events = lines("out/b.jsonl", 2);
        assertThat(events.get(1))
                .contains(
                        "\"kind\":\"batch\"", "\"file\":\"daily.dat\"", "\"received\":4,\"applied\":3,\"rejected\":1");
        for (String line : List.of(events.get(0), events.get(1), webhook.taken.get(0))) {
            assertThat(Schemas.complaints("message", line)).as(line).isEmpty();
        }
    }

    @Test
    void withoutFieldsSqlHasEveryValueByNameInTheGatewaysDatabaseAndABrokenConstraintIsDeadLettered() throws Exception {
        start(
                "sinks:\n  - {name: own, to: \"sql:INSERT INTO own VALUES (:#callbackNumber, :#customerName, :#zip, :#bestLatitude, :#sequence)\"}\n");
        send(call(1), call(2).replace("Sample WRLS", "x');DROP--x"));
        Waiting.patiently().until(() -> sink("own").status().cause().contains("no such table"));

        database()
                .execute(
                        "CREATE TABLE own (phone TEXT CHECK (phone <> '5205550001'), name TEXT, zip TEXT, lat REAL, sequence INTEGER)");

        database().expect("SELECT * FROM own", "5205550002|x');DROP--x 888-555-0111|null|32.43674|1");
        assertThat(journal().rows("SELECT code FROM error")).containsExactly("undeliverable");
    }

    @Test
    void aUsersRouteConsumesASinksMessagesAndAFaultyOneIsRefusedByTheCheck() throws IOException {
        Path route = Files.writeString(
                Files.createDirectories(folder.resolve("routes")).resolve("mine.yaml"), """
                - from:
                    uri: direct:mine
                    steps:
                      - setBody: {jsonpath: $.address.community}
                      - to: file:%s?fileName=town.txt
                """.formatted(folder));
        start("sinks:\n  - {name: mine, to: \"direct:mine\"}\n");

        send(call(1));

        assertThat(lines("town.txt", 1)).containsExactly("Marana");
        Files.writeString(route, "- from: {uri: direct:mine, steps: [{sendTo: nowhere}]}");
        assertThat(ali("run --check").err())
                .startsWith("ali: " + route + ": ")
                .contains("sendTo")
                .hasLineCount(1);
    }
}
