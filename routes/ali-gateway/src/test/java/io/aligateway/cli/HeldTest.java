package io.aligateway.cli;

import static io.aligateway.fixture.Pidf.request;
import static io.aligateway.fixture.Pidf.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.config.Configuration;
import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.gateway.Gateway;
import io.aligateway.held.HeldSettings;
import io.aligateway.ng911.held.UriSeal;
import io.aligateway.part.Part;
import io.aligateway.part.Pausing;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeldTest extends ConfiguredGateway {

    private static final String HOME = "<uri>tel:+14805550001</uri>";
    private static final String PANI = "<uri>sip:4805550150@example.org;user=phone</uri>";

    private final int held = Loopback.freePort();
    private String url = "http://127.0.0.1:" + held + "/held";
    private HttpClient client = HttpClient.newHttpClient();

    private void serve(String keys) throws IOException {
        carrier =
                "{name: sample, quietSeconds: 0, companyIds: [SMPL], provider: {name: Sample Telephone, contact: 480-555-0100}}";
        start("ng911: {domain: psap.example.org}\nheld: {port: " + held + ", " + keys + "}\n");
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.record("I", 1).at(221, "3").at(226, "00519").text(),
                        NenaFiles.record("I", 150).at(220, "G").text()));
        report("a.dat");
    }

    private HttpResponse<String> fetch(String address, String body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(address)).timeout(Duration.ofSeconds(30));
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private String ask(String types, String device, String... headers) throws IOException, InterruptedException {
        HttpResponse<String> response = fetch(url, request(types, device), headers);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/held+xml;charset=utf-8");
        return response.body();
    }

    private void fix(String callback, String latitude) {
        assertThat(gateway.takeDynamicData(Screens.bytes(Trees.write(Trees.of(
                                "pani",
                                "4805550150",
                                "callbackNumber",
                                callback,
                                "classOfService",
                                "WPH2",
                                "caller",
                                Map.of("latitude", latitude, "longitude", "-111.8"),
                                "uncertaintyMeters",
                                18))))
                        .outcome())
                .isEqualTo("stored");
    }

    private String uriOfCall() throws IOException, InterruptedException {
        return values(ask("", PANI), "locationURI").get(0);
    }

    /** The position that a URI gives, or the code of its error. */
    private List<String> at(String uri) throws IOException, InterruptedException {
        String answer = fetch(uri, null).body();
        return answer.contains("<error") ? values(answer, "@code") : values(answer, "pos");
    }

    @Test
    void aHomeIsAnsweredByValueAndByReferenceWithItsAdditionalDataAndAudited() throws Exception {
        serve("allowedAddresses: [127.0.0.1]");

        String answer = ask("", HOME);
        HttpResponse<String> bare = fetch(
                values(answer, "locationURI").get(0),
                null,
                "Accept",
                "application/pidf+xml,application/held+xml;q=0.5");

        assertThat(Stream.of("RD", "HNO", "method", "ContactURI", "ServiceType", "@privacyRequested", "text", "Comment")
                        .flatMap(name -> values(answer, name).stream()))
                .containsExactly(
                        "JUNIPER", "215", "Manual", "tel:+14805550100", "POTS", "true", "SAMPLE RESIDENT", "ESN: 519");
        assertThat(values(answer, "uri")).containsExactly("tel:+14805550001", "tel:+14805550001");
        assertThat(values(answer, "@entity").get(0) + values(answer, "locationURI"))
                .doesNotContain("4805550001");
        assertThat(bare.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/pidf+xml");
        assertThat(bare.body()).contains("?><presence", "JUNIPER");
        assertThat(values(ask("", "<msisdn>14805550009</msisdn>"), "@code")).containsExactly("locationUnknown");
        database()
                .expect(
                        "SELECT service, number, outcome, peer LIKE '127.0.0.1:% by URI' FROM ali_bid ORDER BY 2, 4",
                        "held|4805550001|found|0", "held|4805550001|found|1", "held|4805550009|not-found|0");
    }

    @Test
    void aUriGivesTheCurrentFixAndEndsWithItsCall() throws Exception {
        serve("allowedAddresses: [127.0.0.1]");
        assertThat(ask("", PANI)).contains(">Cell<", "JUNIPER").doesNotContain("locationURI");

        fix("6025550177", "33.1");
        String first = uriOfCall();
        fix("6025550177", "33.2");
        assertThat(at(first)).containsExactly("33.2 -111.8");
        assertThat(fetch(first, request("", null)).body())
                .contains("tel:+16025550177")
                .doesNotContain("JUNIPER", "locationURI", "4805550150");

        fix("6025550188", "33.3");
        String second = uriOfCall();
        assertThat(at(first)).containsExactly("locationUnknown");
        assertThat(at(second)).containsExactly("33.3 -111.8");

        gateway.database().dynamic().remove("4805550150");
        assertThat(at(second)).containsExactly("locationUnknown");
        fix("6025550188", "33.4");
        assertThat(at(second)).containsExactly("locationUnknown");

        fix(null, "33.5");
        String anonymous = uriOfCall();
        fix(null, "33.6");
        assertThat(at(anonymous)).containsExactly("locationUnknown");
    }

    @Test
    void aUriOutlastsARestartButNotItsTimeAndCannotBeAltered() throws Exception {
        serve("allowedAddresses: [127.0.0.1]");
        fix("6025550177", "33.1");
        String uri = uriOfCall();
        gateway.close();
        gateway = Gateway.start(
                Configuration.read(folder.resolve("gateway.yaml"), Map.of()).plan());
        client = HttpClient.newHttpClient();
        UriSeal seal = new UriSeal(gateway.database().locationKey().secret());
        UriSeal.Subject subject = seal.open(uri.substring(url.length() + 1)).orElseThrow();

        assertThat(at(uri)).containsExactly("33.1 -111.8");
        assertThat(at(uri.substring(0, uri.length() - 1) + (uri.endsWith("A") ? "B" : "A")))
                .containsExactly("locationUnknown");
        assertThat(at(url + "/"
                        + seal.seal(new UriSeal.Subject(
                                subject.number(), subject.call(), Instant.now().minusSeconds(1)))))
                .containsExactly("locationUnknown");
    }

    @Test
    void theTypesAskedForComeInTheirOrderAndOthersStandInUnlessItIsExact() throws Exception {
        serve("allowedAddresses: [127.0.0.1], publicUrl: \"https://lis.example.org\"");
        gateway.takeDynamicData(
                Screens.bytes(
                        "{\"pani\": \"4805550150\", \"classOfService\": \"WPH1\", \"tower\": {\"latitude\": 33.1, \"longitude\": -111.8}}"));

        assertThat(values(ask("<locationType>civic geodetic</locationType>", PANI), "@id"))
                .containsExactly("address", "position");
        assertThat(ask("<locationType exact='true'>geodetic</locationType>", PANI))
                .contains("33.1")
                .doesNotContain("JUNIPER", "locationURI");
        assertThat(ask("<locationType>locationURI</locationType>", PANI))
                .contains(">https://lis.example.org/held/")
                .doesNotContain("presence");
        assertThat(ask("<locationType>geodetic locationURI</locationType>", HOME))
                .contains("JUNIPER", "locationURI");
        assertThat(values(ask("<locationType exact='true'>geodetic</locationType>", HOME), "@code"))
                .containsExactly("cannotProvideLiType");
    }

    @Test
    void everyErrorIsAHeldErrorAndTheNextRequestIsAnswered() throws Exception {
        serve("allowedAddresses: [127.0.0.1]");
        List<HttpResponse<String>> answers = List.of(
                fetch(url, "<locationRequest"),
                fetch(url, "<!DOCTYPE a []>" + request("", HOME)),
                fetch(url, "<findService/>"),
                fetch(url, request("", null)),
                fetch(url, request("", HOME + "<mdn>4805550150</mdn>")),
                fetch(url, request("", "<uri>tel:+3315550001</uri>")),
                fetch(url, request("<locationType>postal</locationType>", HOME)),
                fetch(url, request(" ".repeat(100_000), HOME)),
                fetch(url, request("", HOME), "If-Match", "*"),
                fetch(url, null),
                fetch(url + "s", ""));

        assertThat(answers)
                .extracting(answer -> answer.statusCode() + " "
                        + values(answer.body(), "@code").get(0))
                .containsExactly(
                        "200 xmlError",
                        "200 xmlError",
                        "200 unsupportedMessage",
                        "200 badIdentifier",
                        "200 badIdentifier",
                        "200 badIdentifier",
                        "200 xmlError",
                        "200 requestError",
                        "412 requestError",
                        "405 requestError",
                        "404 requestError");
        try (Loopback stranger = new Loopback(held)) {
            assertThat(stranger.send("HELLO\r\n\r\n").readToEnd()).contains("400 Bad Request", "requestError");
        }
        assertThat(ask("<unknown/>", "<ip v='4'>192.0.2.7</ip><tel>4805550001</tel>"))
                .contains("JUNIPER");
        journal().expect("SELECT source, code, COUNT(*) FROM error", "held|bad-held-request|7");

        database().execute("DROP TABLE dynamic_data");
        assertThat(values(ask("", PANI), "@code")).containsExactly("generalLisError");
    }

    @Test
    void aStrangerIsRefusedAndAReloadLetsItIn() throws Exception {
        serve("allowedAddresses: [192.0.2.0/24]");

        assertThat(ask("", HOME) + ask("", HOME)).contains("not allowed").doesNotContain("JUNIPER");
        journal().expect("SELECT code FROM error", "not-allowed");

        Path file = folder.resolve("gateway.yaml");
        Files.writeString(
                file,
                Files.readString(file)
                        .replace("192.0.2.0/24]", "127.0.0.0/8], requestsPerSecond: 1")
                        .replace("Sample Telephone", "Renamed"));
        gateway.compare(Configuration.read(file, Map.of()).plan()).apply();
        assertThat(ask("", HOME)).contains("JUNIPER", "Renamed");
        Waiting.patiently().until(() -> ask("", HOME).contains("more than 1 requests a second"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTokenOrACertificateNamesTheClientAndAUriNeedsOneOnlyIfRestricted(boolean restricted) throws Exception {
        SelfSigned server = SelfSigned.create().savePem(folder);
        SelfSigned known = SelfSigned.create().savePem(Files.createDirectory(folder.resolve("ca")));
        serve("restrictUris: " + restricted
                + ", tls: {certificate: tls.crt, key: tls.key, clientCa: ca/tls.crt}, tokens: [{name: esrp, hash: \""
                + Hashes.ofToken("secret") + "\"}]");
        url = url.replace("http:", "https:");

        client = HttpClient.newBuilder().sslContext(known.serving(server)).build();
        String uri = values(ask("", HOME), "locationURI").get(0);
        client = HttpClient.newBuilder()
                .sslContext(SelfSigned.create().serving(server))
                .build();
        assertThatThrownBy(() -> ask("", HOME)).isInstanceOf(IOException.class);
        client = HttpClient.newBuilder().sslContext(server.trust()).build();

        assertThat(ask("", HOME)
                        + ask("", HOME, "Authorization", "Bearer wrong")
                        + ask("", HOME, "Authorization", "Basic !"))
                .doesNotContain("JUNIPER");
        assertThat(ask("", HOME, "Authorization", "Bearer secret")).contains("JUNIPER");
        assertThat(ask("", HOME, "Authorization", RunningConsole.basic("any", "secret")))
                .contains("JUNIPER");
        assertThat(fetch(uri, null).body().contains("JUNIPER")).isEqualTo(!restricted);
        database()
                .expect(
                        "SELECT DISTINCT substr(peer, instr(peer, '(')) FROM ali_bid WHERE peer LIKE '%)' ORDER BY 1",
                        "(CN=test)", "(esrp)");
    }

    @Test
    void aKeyOfAnotherCertificateIsRefused() throws Exception {
        SelfSigned.create().savePem(folder);
        SelfSigned.create().savePem(Files.createDirectory(folder.resolve("other")));

        assertThatThrownBy(
                        () -> serve("allowedAddresses: [127.0.0.1], tls: {certificate: tls.crt, key: other/tls.key}"))
                .hasMessageContaining("the key does not belong to the certificate");
    }

    @Test
    void aPausedServerTakesNoConnectionUntilItIsResumed() throws Exception {
        serve("allowedAddresses: [127.0.0.1]");
        Part<?> part = gateway.parts().find(HeldSettings.ID).orElseThrow();

        Pausing.pause(part, "night");
        assertThatThrownBy(() -> ask("", HOME)).isInstanceOf(IOException.class);
        Pausing.resume(part);

        assertThat(ask("", HOME)).contains("JUNIPER");
        assertThat(part.status().isUp()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "held: {port: 8912}|nobody could ask",
                "held: {allowedAddresses: []}|nobody could ask",
                "held: {allowedAddresses: [esrp.example.org]}|is no address or subnet",
                "held: {allowedAddresses: [127.0.0.1], uriExpiry: 5m}|more than 30 minutes",
                "ng911: {provider: {companyId: A, name: B, contact: 480-555-0100}}|needs the agency's domain",
                "ng911: {domain: a.example, provider: {companyId: A, name: B}}|'contact' is missing",
                "ng911: {classes: {RESD: {types: [landline], mobility: Fixed}}}|must be one of wireless",
                "sinks: [{name: a, to: 'file:out', format: pidf-lo, additionalData: true}]|needs a 'provider'"
            })
    void aFaultyConfigurationIsRefusedWithItsLine(String section, String cause) {
        assertThatThrownBy(() -> start(section))
                .hasMessageContaining("line 5: ")
                .hasMessageContaining(cause);
    }
}
