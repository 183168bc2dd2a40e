package io.aligateway.release;

import static io.aligateway.fixture.NenaFiles.insert;
import static io.aligateway.fixture.NenaFiles.record;
import static io.aligateway.fixture.Screens.call;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs a packaged release, kills it with work of every kind undone, and saves its data for {@link StoredDataTest}. It
 * runs only when it is named: see src/test/releases/README.md.
 */
class DataWriter {

    private static final String CONFIGURATION = """
            database: {url: "${DATABASE_URL}", user: postgres}
            console:
              port: 0
              password: an invented password
              tokens:
                - {name: script, role: admin, hash: "%s"}
            feeds:
              - name: cpe
                from: "ali-tcp://127.0.0.1:${FEED_PORT}?checkByte=true&ack=true"
                layout: centurylink-30w
            carriers:
              - {name: sample, quietSeconds: 0}
            msag: {quietSeconds: 0}
            dynamic: {expiry: 36500d}
            aliService: {from: "ali-tcp://127.0.0.1:${SERVICE_PORT}", layout: california-04}
            sinks:
              - {name: hook, to: "http://127.0.0.1:${WEBHOOK_PORT}/"}
              - {name: changes, kinds: [nena], to: "file:changes?fileName=changes.jsonl&fileExist=Append"}
            """;

    private static final Pattern BULK =
            Pattern.compile("^INSERT INTO (public\\.)?(ali_record|ali_record_history|event) .*480555[12]\\d{3}");

    private Site site;
    private ApiClient api;

    @ParameterizedTest
    @EnumSource
    void theReleaseLeavesDataOfEveryKind(Engine engine, @TempDir Path folder, @TempDir Path logs) throws Exception {
        SavedData saved = Release.beingWritten().data(engine);
        assertThat(saved.folder()).as("a release's data is written once").doesNotExist();
        Path launcher = Path.of(System.getProperty("ali.launcher", "../../ali")).toAbsolutePath();
        site = new Site(folder, engine);
        Files.writeString(site.configuration(), CONFIGURATION.formatted(Hashes.ofToken(ApiClient.TOKEN)));
        Answers answers;
        try (Site closing = site;
                Launched gateway = new Launched(
                        launcher,
                        logs,
                        closing.environment(),
                        "run",
                        "--config",
                        site.configuration().toString())) {
            api = new ApiClient(gateway.printed("ready.*?(http://\\S+/)"));
            loadRecordsAndGuide();
            answerBids();
            takeCallsAndLoseTheReceiver();
            stallALoad();
            answers = askAboutEverything();
            stallCalls();
        }
        site.journal().execute(Engine.SQLITE.unstall("event"));
        site.database().execute(engine.unstall("carrier_file"));
        site.database().execute(engine.unstall("ali_message"));
        // What the sink has delivered belongs to its receiver.
        Files.delete(folder.resolve("changes/changes.jsonl"));
        saved.save(site, BULK.asPredicate());
        answers.save(saved.answers());
    }

    private void loadRecordsAndGuide() throws IOException {
        load("full.dat", NenaFiles.file("I" + NenaFiles.FULL.substring(1)));
        drop("msag/guide.csv", """
                prefixDirectional,street,streetSuffix,postDirectional,low,high,oddEven,community,state,esn
                W,JUNIPER,AVE,,101,299,O,MESA,AZ,519
                W,JUNIPER,AVE,,100,298,E,MESA,AZ,520
                """);
        drop("msag/zones.csv", """
                esn,psap,police,fire,ems
                519,MESA 911,MESA POLICE,MESA FIRE,DESERT MEDICS
                520,COUNTY 911,COUNTY SHERIFF,COUNTY FIRE,VALLEY AMBULANCE
                """);
        site.database().expect("SELECT COUNT(*) FROM msag UNION ALL SELECT COUNT(*) FROM esn", "2", "2");
        load(
                "daily.dat",
                NenaFiles.file(
                        insert(1),
                        insert(2),
                        insert(3),
                        record("I", 150).at(220, "G").text(),
                        record("C", 1).at(12, "217").text(),
                        record("U", 2).text(),
                        record("D", 3).text(),
                        record("C", 2050).at(12, "299").text()));
        load("short.dat", NenaFiles.lines(NenaFiles.HEADER, insert(4), NenaFiles.trailer(2)));
    }

    private void answerBids() throws IOException, InterruptedException {
        api.post("/api/dynamic", """
                {"pani": "4805550150", "callbackNumber": "6025550177", "classOfService": "WPH2",
                 "tower": {"latitude": 33.1, "longitude": -111.1}, "caller": {"latitude": 33.415184, "longitude": -111.831472},
                 "uncertaintyMeters": 18, "date": "2026-05-14", "time": "130722"}""");
        for (String number : List.of("4805550001", "4805550009", "4805550150")) {
            site.bid(number);
        }
        site.database().expect("SELECT COUNT(*) FROM ali_bid", "3");
    }

    private void takeCallsAndLoseTheReceiver() throws IOException, InterruptedException {
        site.webhook.start();
        send(call(1), rebid(1, 9));
        site.journal().expect("SELECT COUNT(*) FROM delivery", "2");
        site.webhook.close();
        send(call(2), Screens.OREGON, Screens.HEARTBEAT, call(3));
        try (Loopback host = new Loopback(site.feedPort)) {
            host.send(Screens.ERASE + "?").finish();
        }
        site.journal().expect("SELECT COUNT(*) FROM error WHERE source = 'cpe'", "2");
        api.post("/api/errors/dismiss", "{\"source\": \"cpe\", \"code\": \"bad-check-byte\"}");
        site.database().expect("SELECT COUNT(*) FROM ali_message", "4");
    }

    /** Inserts of the lines 1000 to 2099. The guide refuses one before the checkpoint, and one after it. */
    private void stallALoad() throws IOException, SQLException {
        site.database().execute(site.engine.stall("UPDATE", "carrier_file", "NEW.checkpoint > 1001"));
        drop(
                "sample/in/bulk.dat",
                NenaFiles.file(IntStream.range(1000, 2100)
                        .mapToObj(line -> record("I", line)
                                .at(12, line == 1500 || line == 2090 ? "999" : line % 2 == 0 ? "216" : "215")
                                .text())
                        .toArray(String[]::new)));
        site.database().expect("SELECT checkpoint FROM carrier_file WHERE status = 'loading'", "1001");
        site.journal().expect("""
                SELECT COUNT(*) FROM event
                WHERE kind = 'nena' AND seq <= (SELECT seq FROM cursor WHERE name LIKE 'sink%changes')""", "1007");
    }

    private Answers askAboutEverything() throws IOException, InterruptedException {
        Answers answers = new Answers();
        for (JsonNode call : answers.record(api, "/api/calls").get("items")) {
            answers.record(api, "/api/calls/" + call.get("id").asText());
        }
        for (String number : List.of("4805550001", "4805550002", "4805550123", "4805550150", "4805551999")) {
            answers.record(api, "/api/records/" + number);
            answers.record(api, "/api/records/" + number + "/history");
        }
        answers.record(api, "/api/records/4805550003/history");
        for (JsonNode file : answers.record(api, "/api/files").get("items")) {
            String path = "/api/files/" + file.get("id").asText();
            answers.record(api, path + "/rejections");
            for (JsonNode download : answers.record(api, path).get("downloads")) {
                answers.record(api, path + "/" + download.asText());
            }
        }
        for (JsonNode error : answers.record(api, "/api/errors?resolved=true").get("items")) {
            answers.record(api, "/api/errors/" + error.get("number"));
        }
        answers.record(api, "/api/audit?limit=500");
        return answers;
    }

    /** Leaves a call that the database lacks, and behind it two frames that are not decoded. */
    private void stallCalls() throws IOException, SQLException {
        site.database().execute(site.engine.stall("INSERT", "ali_message", "TRUE"));
        send(call(4));
        site.journal().expect("SELECT COUNT(*) FROM event WHERE kind = 'ali'", "5");
        site.journal().execute(Engine.SQLITE.stall("INSERT", "event", "TRUE"));
        send(rebid(4, 80), call(5));
    }

    private static String rebid(int line, int uncertaintyMeters) {
        return call(line).replace("     26", "%7d".formatted(uncertaintyMeters));
    }

    private void send(String... frames) throws IOException {
        try (Loopback host = new Loopback(site.feedPort)) {
            for (String frame : frames) {
                assertThat(host.exchange(frame)).isEqualTo(Loopback.ACK);
            }
        }
    }

    private void load(String name, String content) throws IOException {
        drop("sample/in/" + name, content);
        Waiting.patiently().until(() -> Files.exists(site.folder.resolve("sample/out/" + name + ".report.json")));
    }

    private void drop(String path, String content) throws IOException {
        Path whole = Files.write(site.folder.resolve(path + ".part"), Screens.bytes(content));
        Files.move(whole, site.folder.resolve(path));
    }
}
