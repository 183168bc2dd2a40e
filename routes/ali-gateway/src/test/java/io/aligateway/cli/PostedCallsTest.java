package io.aligateway.cli;

import static io.aligateway.fixture.Pidf.WIRELESS;
import static io.aligateway.fixture.Pidf.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Pidf;
import io.aligateway.fixture.PseudoTerminal;
import io.aligateway.fixture.RunningCad;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PostedCallsTest extends RunningConsole {

    private static final String POSTER = "Bearer token-of-poster";

    private void serveFeeds(String more) throws IOException {
        Path file = configureConsole("    - {name: esrp, role: feed, feed: ng, hash: \""
                + Hashes.ofToken("token-of-poster") + "\"}\n" + more);
        Files.writeString(
                file,
                Files.readString(file)
                        .replace("feeds:\n", "feeds:\n  - {name: ng, from: api}\n  - {name: other, from: api}\n"));
        service = Service.start(file, Map.of());
        gateway = service.gateway();
    }

    /** With the media type that curl gives a body by default. */
    private String post(String path, String body, String key, String authorization)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                request("POST", path, body).setHeader("Content-Type", "application/x-www-form-urlencoded");
        HttpResponse<String> response =
                ask(key == null ? request : request.header("Idempotency-Key", key), authorization);
        return response.statusCode() + " " + response.body();
    }

    @Test
    void aPostedDocumentReachesASerialCadAsACaliforniaScreenOnce() throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(folder.resolve("tty"))) {
            serveFeeds("sinks: [{name: cad, to: \"ali-serial:" + folder.resolve("tty")
                    + "?checkByte=true&ack=true\", format: california-04}]\n");
            Waiting.patiently().until(line::isSetUp);
            try (RunningCad cad = new RunningCad(line.asPeer())) {
                assertThat(post("/api/feeds/ng?position=07", WIRELESS, "k1", POSTER))
                        .startsWith("200 {\"outcome\":\"stored\"");
                assertThat(journal().rows("SELECT feed, peer FROM frame")).containsExactly("ng|esrp at 127.0.0.1");

                assertThat(post("/api/feeds/ng?position=07", WIRELESS, "k1", POSTER))
                        .startsWith("200 {\"outcome\":\"repeated\"");
                assertThat(post("/api/feeds/ng?position=08", WIRELESS, "k1", POSTER))
                        .startsWith("409");
                assertThat(post("/api/feeds/ng?position=07", WIRELESS.replace("A-GPS", "Cell"), "k2", POSTER))
                        .startsWith("200");

                Waiting.patiently().until(() -> cad.frames().size() == 2);
                assertThat(cad.frames().get(0))
                        .hasSize(441)
                        .startsWith("\u0002207\r(916) 555-0123")
                        .contains("WPH2", "Zo\u00EB Sample", "SMPL", "LAT +038.581572 LON -121.494400", "PERCENT 95");
                assertThat(cad.frames().get(1)).contains("W911");
            }
        }
        database()
                .expect(
                        "SELECT layout, sequence, geo_source FROM ali_message ORDER BY 2",
                        "pidf-lo|1|caller",
                        "pidf-lo|2|cell-site");
    }

    @Test
    void spillsAndJsonAreTakenTooBadInputIsKeptAndTheTokenMayDoNothingElse() throws Exception {
        serveFeeds("");

        assertThat(post("/api/feeds/ng", Screens.OREGON, null, POSTER)).startsWith("200");
        assertThat(post("/api/feeds/ng", "{\"kind\": \"ali\", \"number\": \"4805550142\"}", "k", POSTER))
                .startsWith("200");
        assertThat(post("/api/feeds/other", WIRELESS, "k", ADMIN)).contains("stored");
        assertThat(post("/api/feeds/ng", WIRELESS.substring(0, 400), null, POSTER))
                .startsWith("400")
                .contains("bad-xml", "cut off");
        assertThat(post("/api/feeds/ng", "", null, POSTER)).startsWith("400");
        assertThat(post("/api/feeds/ng", " ".repeat(300_000), null, POSTER)).startsWith("413");
        assertThat(post("/api/feeds/ng?position=x", WIRELESS, null, POSTER)).startsWith("400");
        assertThat(post("/api/feeds/cpe", WIRELESS, null, ADMIN)).startsWith("404");
        assertThat(List.of(
                        post("/api/feeds/other", WIRELESS, null, POSTER),
                        post("/api/dynamic", "{}", null, POSTER),
                        post("/api/feeds/ng", WIRELESS, null, CARRIER),
                        post("/api/feeds/ng", WIRELESS, null, VIEWERS_TOKEN),
                        get("/api/calls", POSTER).statusCode() + ""))
                .allMatch(answer -> answer.startsWith("403"));
        database().expect("SELECT feed, COUNT(*) FROM ali_message GROUP BY 1 ORDER BY 1", "ng|2", "other|1");
        journal().expect("SELECT code, length(raw) FROM error ORDER BY seq", "bad-xml|400", "noise|0");
        assertThat(json("/api/errors/1").toString()).contains("xmlns:gml");

        onRoute("feed-ng", "stop");
        assertThat(post("/api/feeds/ng", WIRELESS, null, POSTER)).startsWith("503");
    }

    @Test
    void aDocumentIsDynamicDataAndOneWithNoMethodIsNeverShownAsTheCallers() throws Exception {
        int bids = Loopback.freePort();
        serveFeeds("aliService: {from: \"ali-tcp://127.0.0.1:" + bids + "\", layout: centurylink-30w}\n");
        Supplier<String> bid = () -> Run.of("bid", "4805550150", "--json", "--connect", "127.0.0.1:" + bids)
                .out();

        assertThat(post("/api/dynamic?pani=480-555-0150", WIRELESS, null, CARRIER))
                .isEqualTo("200 {\"outcome\":\"stored\"}");
        assertThat(bid.get()).contains("WPH2", "\"callbackNumber\":\"9165550123\"", "38.58157", "OLD FIX");
        gateway.database().dynamic().remove("4805550150");
        assertThat(post(
                        "/api/dynamic",
                        WIRELESS.replace("pres:a1@example.org", "tel:+14805550150")
                                .replace("A-GPS", "")
                                .replace("0123", "0124"),
                        null,
                        CARRIER))
                .contains("stored", "unknown-method");
        assertThat(bid.get()).contains("WPH1", "cell-site", "9165550124");
        assertThat(post(
                        "/api/dynamic?pani=4805550150",
                        WIRELESS.replace(Pidf.CIRCLE, Pidf.ADDRESS).replace("0123", "0125"),
                        null,
                        CARRIER))
                .startsWith("400")
                .contains("needs a position");
        assertThat(bid.get()).contains("not-found");
    }

    @Test
    void sinksWriteEidoAndPidfLoWithTheCallsFirstScreenAndTheirOwnRedaction() throws Exception {
        serveFeeds("""
                ng911: {domain: psap.example.org, provider: {companyId: SITE, name: Sample County, contact: "sip:desk@psap.example.org"}}
                sinks:
                  - {name: a, to: "file:out?fileName=eido&fileExist=Append", format: eido, redact: [customerName]}
                  - {name: b, to: "file:out?fileName=pidf&fileExist=Append", format: pidf-lo, additionalData: true}
                """);

        post("/api/feeds/ng", WIRELESS.replace("A-GPS", "Cell").replace("38.581572", "38.6"), null, POSTER);
        post("/api/feeds/ng", WIRELESS, null, POSTER);
        send(Screens.CENTURYLINK);

        List<String> incidents = lines("out/eido", 3);
        assertThat(Trees.read(incidents.get(1)).get("$id"))
                .isEqualTo(Trees.read(incidents.get(0)).get("$id"))
                .isNotEqualTo(Trees.read(incidents.get(2)).get("$id"));
        assertThat(incidents.get(1))
                .contains("\"Caller\"", "38.581572", "TowerLocation", "38.6 ", "ProviderInfo")
                .doesNotContain("Zo\u00EB");
        String last = lines("out/pidf", 3).get(2);
        assertThat(values(last, "ProviderID")).containsExactly("urn:nena:companyid:SITE");
        assertThat(values(last, "timestamp").stream().map(Instant::parse))
                .containsOnly(Instant.parse(journal()
                        .rows("SELECT received_at FROM frame WHERE feed = 'cpe'")
                        .get(0)));
    }

    @Test
    void anIncidentKeepsTheCallersNewestFixWithItsOwnTimeAndNeverHasThePreviousCallers() throws Exception {
        serveFeeds("sinks: [{name: a, to: \"file:out?fileName=eido&fileExist=Append\", format: eido}]\n");
        String unnamed =
                Pidf.presence(Pidf.tuple(Pidf.CIRCLE, "GPS")).replace("pres:a1@example.org", "tel:+19165550150");

        post("/api/feeds/ng", WIRELESS, null, POSTER);
        post(
                "/api/feeds/ng",
                WIRELESS.replace("38.581572", "38.71").replace("12.5", "30").replace("13:07", "13:09"),
                null,
                POSTER);
        post("/api/feeds/ng", WIRELESS.replace("38.581572", "38.65").replace("13:07", "13:08"), null, POSTER);
        post(
                "/api/feeds/ng",
                WIRELESS.replace("A-GPS", "Cell").replace("38.581572", "38.8").replace("13:07", "13:10"),
                null,
                POSTER);
        assertThat(post("/api/feeds/ng?position=01", unnamed, null, POSTER)).contains("unconfirmed-number");
        post("/api/feeds/ng?position=02", unnamed.replace("GPS", "Cell").replace("38.581572", "38.8"), null, POSTER);

        List<String> incidents = lines("out/eido", 6);
        assertThat(incidents.subList(1, 4))
                .allSatisfy(incident -> assertThat(incident)
                        .contains("38.71 ", "2026-05-14T13:09:22Z", "A-GPS")
                        .doesNotContain("38.581572", "38.65 "));
        assertThat(incidents.get(5)).contains("TowerLocation").doesNotContain("38.581572");
    }

    @Test
    void theCommandLineReadsDocumentsAndWritesThemWithASitesSettings() throws IOException {
        configure(
                "ng911: {domain: psap.example.org, provider: {companyId: SITE, name: Sample County, contact: 480-555-0100}}");
        Path file = Files.writeString(folder.resolve("calls.xml"), WIRELESS + WIRELESS);

        assertThat(Run.of("decode", file.toString()).out().lines())
                .hasSize(2)
                .allMatch(line -> line.contains("\"classOfService\":\"WPH2\""));
        assertThat(ali("convert --to eido " + file).out().lines())
                .hasSize(2)
                .allMatch(line -> line.contains(":psap.example.org\""));
        assertThat(ali("convert --to pidf-lo --additional-data " + file).out())
                .contains("companyid:SITE", "<gp:method>A-GPS<", "2026-05-14T13:07:22Z");
        assertThat(Run.of("convert", "--to", "eido", file.toString()).err()).contains("no-domain");
    }
}
