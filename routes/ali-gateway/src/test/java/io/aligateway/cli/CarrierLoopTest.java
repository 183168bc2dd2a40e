package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.console.access.Login;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Waiting;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.sshd.sftp.client.SftpClient;
import org.junit.jupiter.api.Test;

/** From a carrier's upload to the call taker's screen, through every real port. */
class CarrierLoopTest extends ConfiguredGateway {

    private static final String FIX =
            "{\"pani\": \"4805550150\", \"callbackNumber\": \"6025550177\", \"classOfService\": \"H\", \"caller\": {\"latitude\": 33.415184, \"longitude\": -111.831472}, \"uncertaintyMeters\": 18}";

    private final int sftpPort = Loopback.freePort();
    private final Map<String, Integer> services =
            Layouts.names().stream().collect(Collectors.toMap(name -> name, any -> Loopback.freePort()));

    @Test
    void shellsAreUploadedANumberIsPortedAndABidGetsTheMergedScreenInEachLayout() throws Exception {
        carrier =
                "{name: sample, companyIds: [SMPL], quietSeconds: 0, authorizedKeys: key}\n  - {name: rival, companyIds: [RIVL], quietSeconds: 0, authorizedKeys: key}";
        String more = "console: {port: 0, password: secret}\nsftp: {port: " + sftpPort
                + "}\nmsag: {quietSeconds: 0}\naliService:\n"
                + services.entrySet().stream()
                        .map(each -> "  - {name: %1$s, layout: %1$s, from: \"ali-tcp://127.0.0.1:%2$d\"}\n"
                                .formatted(each.getKey(), each.getValue()))
                        .collect(Collectors.joining());
        Path msag = Files.createDirectories(folder.resolve("msag"));
        Files.writeString(
                msag.resolve("a.csv"),
                "prefixDirectional,street,streetSuffix,low,high,oddEven,community,esn\nW,JUNIPER,AVE,1,999,B,MESA,519\n");
        Files.writeString(
                msag.resolve("b.csv"), "ESN;PSAP;Police;Fire;EMS\r\n00519;MESA;MESA PD;MESA FD;VALLEY EMS\r\n");
        try (SshUser user = new SshUser()) {
            user.saveKey(folder.resolve("key"));
            try (Service service = Service.start(configure(more), Map.of())) {
                database().expect("SELECT count(*) FROM esn", "1");
                SftpClient sample = user.logIn("sample", sftpPort);
                SftpClient rival = user.logIn("rival", sftpPort);

                assertThat(upload(
                                sample,
                                "shells",
                                NenaFiles.record("I", 150).at(220, "G"),
                                NenaFiles.record("I", 1),
                                NenaFiles.record("I", 2).at(28, "CEDAR  "),
                                NenaFiles.record("I", 3).at(261, "RIVL"),
                                NenaFiles.record("C", 4)))
                        .containsExactly("709E", "752E", "712E");

                assertThat(upload(rival, "early", NenaFiles.record("M", 1).at(261, "RIVL")))
                        .containsExactly("755E");
                assertThat(upload(sample, "unlock", NenaFiles.record("U", 1))).isEmpty();
                assertThat(upload(rival, "migrate", NenaFiles.record("M", 1).at(261, "RIVL")))
                        .isEmpty();
                assertThat(upload(sample, "late", NenaFiles.record("D", 1))).containsExactly("757E");
                assertThat(ali("lookup 4805550001").out()).contains("RIVL").doesNotContain("unlockedAt");

                assertThat(request(service, "POST", "", "wrong")).isEqualTo(401);
                assertThat(request(service, "POST", "", "secret")).isEqualTo(200);
                services.keySet().forEach(this::expectMergedScreen);

                assertThat(request(service, "DELETE", "/4805550150", "secret")).isEqualTo(204);
                services.keySet()
                        .forEach(name ->
                                assertThat(bid(name).out()).contains("JUNIPER").doesNotContain("6025550177", "33.41"));
            }
        }
    }

    private void expectMergedScreen(String name) {
        AliRecord screen = bid(name).records().get(0);
        assertThat(Stream.of(
                                Field.CALLBACK_NUMBER,
                                Field.PILOT_NUMBER,
                                Field.LATITUDE,
                                Field.LONGITUDE,
                                Field.UNCERTAINTY_METERS,
                                Field.ESN)
                        .map(screen::get))
                .as(name)
                .containsExactly("6025550177", "4805550150", "33.415184", "-111.831472", "18", "519");
        assertThat(AliJson.write(screen)).as(name).contains("JUNIPER", "MESA FD", "\"phase\":2");
    }

    private Run bid(String name) {
        return Run.of("bid", "4805550150", "--json", "--layout", name, "--connect", "127.0.0.1:" + services.get(name));
    }

    /** The codes with which records come back. */
    private static List<String> upload(SftpClient sftp, String name, Positions... records) throws IOException {
        SshUser.put(
                sftp,
                "/in/" + name,
                NenaFiles.file(Stream.of(records).map(Positions::text).toArray(String[]::new))
                        .replaceFirst("SAMPLE TELEPHONE", "%-16s".formatted(name)));
        Waiting.patiently().until(() -> SshUser.list(sftp, "/out").contains(name + ".report.json"));
        return SshUser.get(sftp, "/out/" + name + ".errors")
                .lines()
                .filter(line -> !line.matches("U[HT]L.*"))
                .map(line -> line.substring(377, 381))
                .toList();
    }

    private static int request(Service service, String method, String path, String password) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(service.address()).resolve("/api/dynamic" + path))
                                .header(
                                        "Authorization",
                                        "Basic "
                                                + Base64.getEncoder()
                                                        .encodeToString((Login.USER + ":" + password).getBytes(UTF_8)))
                                .header("Content-Type", "application/x-www-form-urlencoded")
                                .method(method, HttpRequest.BodyPublishers.ofString(FIX))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }
}
