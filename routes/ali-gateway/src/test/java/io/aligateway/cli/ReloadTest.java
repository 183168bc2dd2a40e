package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.bid.Bid;
import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.state.State;
import java.io.IOException;
import java.net.CookieManager;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ReloadTest extends RunningConsole {
    private static final String HOOK = "sinks:\n  - {name: hook, to: WEBHOOK}\n";
    private static final String CALLS = "SELECT feed, callback_number FROM ali_message ORDER BY journal_seq";

    private final int other = Loopback.freePort();

    @Test
    @Tag("long")
    void aLayoutsFileIsReadAgainWhileItsLinksStayConnected() throws Exception {
        Path file = Files.writeString(folder.resolve("ours.yaml"), Layouts.source("centurylink-30w"));
        int bids = Loopback.freePort();
        layout = "ours.yaml";
        String more = """
                aliService: {from: "ali-tcp://127.0.0.1:%d", layout: ours.yaml}
                sinks: [{name: cad, to: "ali-tcp://127.0.0.1:%d?mode=connect", format: ours.yaml}]
                """.formatted(bids, other);
        try (ServerSocket cadPort = Loopback.listen(other)) {
            serve(more);
            drop("a.dat", NenaFiles.file(NenaFiles.insert(1)));
            report("a.dat");
            try (Loopback cad = new Loopback(cadPort.accept());
                    Loopback host = new Loopback(port);
                    Loopback bidder = new Loopback(bids)) {
                assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
                assertThat(layoutOf(cad) + " "
                                + layoutOf(
                                        bidder.send(new String(new Bid("4805550001", "01", "01").bytes(), US_ASCII))))
                        .isEqualTo("centurylink-30w centurylink-30w");

                Files.writeString(file, Layouts.source("oregon"));
                assertThat(ali("reload")).isEqualTo(new Run(0, """
                        sink cad: changed (format); its link stays connected
                        service ali: changed (layout); its link stays connected
                        feed cpe: changed (layout); its link stays connected
                        Reloaded.
                        """, ""));

                assertThat(host.exchange(Screens.OREGON)).isEqualTo(Loopback.ACK);
                assertThat(layoutOf(cad) + " "
                                + layoutOf(
                                        bidder.send(new String(new Bid("4805550001", "01", "01").bytes(), US_ASCII))))
                        .isEqualTo("oregon oregon");
            }
        }
        assertThat(journal().rows("SELECT code FROM error")).isEmpty();
    }

    @Test
    void aCheckSaysWhatWouldChangeAndAReloadDoesThatAndIsAudited() throws Exception {
        webhook.start();
        serve("sinks: [{name: old, to: \"file:out\"}]");
        configureConsole(HOOK);
        String changes = "sink old: removed\nsink hook: added\n";

        assertThat(ali("reload --check").out()).startsWith(changes);
        assertThat(ali("status").out()).contains(" old ").doesNotContain(" hook ");
        assertThat(ali("reload").out()).isEqualTo(changes + "Reloaded.\n");

        send(Screens.call(1));
        webhook.expect("callbackNumber", "5205550001");
        assertThat(get("/actuator/prometheus", ADMIN).body())
                .contains("sink=\"hook\"")
                .doesNotContain("\"old\"");
        assertThat(get("/actuator/health/sinks/old", ADMIN).statusCode()).isEqualTo(404);
        assertThat(ask(request("POST", "/api/reload", ""), ADMIN).body())
                .isEqualTo("{\"complete\":true,\"changes\":[]}");
        assertThat(journal().rows("SELECT who, subject FROM audit WHERE action = 'reload'"))
                .containsExactly(
                        "command line (" + System.getProperty("user.name") + ")|sink old: removed. sink hook: added",
                        "script|nothing differs");
    }

    @Test
    void removingOneOfTwoSinksWithTheSameAddressLeavesTheOtherWorking() throws Exception {
        String cad = "to: \"ali-tcp://127.0.0.1:" + other + "?checkByte=true&ack=true\", format: raw";
        String kept = HOOK + "  - {name: cad, " + cad + "}\n";
        webhook.start();
        serve(kept + "  - {name: erases, to: WEBHOOK, kinds: [erase]}\n  - {name: cad-erases, " + cad
                + ", kinds: [erase]}\n");
        try (Loopback receiver = new Loopback(other)) {
            assertThat(reload(kept).status()).isZero();

            send(Screens.call(1));

            webhook.expect("callbackNumber", "5205550001");
            assertThat(receiver.read(Screens.call(1).length())).isEqualTo(Screens.call(1));
            receiver.send(Loopback.ACK);
        }
    }

    @Test
    void aFaultAnywhereChangesNothingAndStaysAProblemUntilItIsMended() throws Exception {
        serve("");
        Path route = Files.createDirectories(folder.resolve("routes")).resolve("mine.yaml");
        Map<String, String> faults = Map.of(
                HOOK + "retension: {}",
                "unknown key 'retension'",
                HOOK + "  - {name: cad, to: \"file:out\", format: missing.yaml}",
                "unknown format 'missing.yaml'",
                HOOK + "  - {name: [",
                "not valid YAML",
                HOOK,
                "there is no Camel component for 'nosuch:'");
        Files.writeString(route, "- from: {uri: \"direct:mine\", steps: [{to: \"nosuch:place\"}]}");

        faults.forEach((more, complaint) -> assertThat(more).satisfies(text -> {
            Run run = reload(text);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains(complaint, "nothing is changed").hasLineCount(1);
            assertThat(ali("status").out())
                    .doesNotContain(" hook ")
                    .contains("The last reload changed nothing", complaint);
        }));

        Files.delete(route);
        assertThat(reload(HOOK).status()).isZero();
        assertThat(ali("status").out()).contains(" hook ").doesNotContain("reload");
    }

    @Test
    void aFeedWhoseNewPortIsTakenKeepsItsConnectionAndTheRestIsApplied() throws Exception {
        serve("");
        try (ServerSocket taken = Loopback.listen(other);
                Loopback host = new Loopback(port)) {
            edit(configureConsole(HOOK), ":" + port, ":" + taken.getLocalPort());

            Run run = ali("reload");

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out())
                    .contains(
                            "sink hook: added\n",
                            "feed cpe: not changed (from); cannot listen on 127.0.0.1:" + other
                                    + ": another program has the port. It keeps its old settings");
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
        }
        assertThat(ali("reload").out()).startsWith("feed cpe: changed (from); its link is closed");
        try (Loopback host = new Loopback(other)) {
            assertThat(host.exchange(Screens.call(2))).isEqualTo(Loopback.ACK);
        }
        database().expect(CALLS, "cpe|5205550001", "cpe|5205550002");
    }

    @Test
    void aFeedThatIsRenamedOntoATakenPortIsKept() throws Exception {
        serve("");
        try (ServerSocket taken = Loopback.listen(other);
                Loopback host = new Loopback(port)) {
            edit(edit(configureConsole(""), ":" + port, ":" + taken.getLocalPort()), "name: cpe", "name: renamed");

            assertThat(ali("reload").out()).contains("feed cpe: not removed; it is kept", "feed renamed: not added");

            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
        }
    }

    @Test
    @Tag("long")
    void aRenamedSinkGoesOnWhereItWasAlsoWhenItGetsItsOldNameBack() throws Exception {
        serve(HOOK);
        send(Screens.call(1));
        Waiting.patiently().until(() -> !sink("hook").status().isUp());

        assertThat(reload(HOOK.replace("hook", "map")).out())
                .isEqualTo("sink hook: removed\nsink map: added; it goes on where sink hook stops\nReloaded.\n");
        webhook.start();
        send(Screens.call(2));
        journal().expect("SELECT COUNT(*) FROM delivery", "2");
        reload(HOOK);
        send(Screens.call(3));

        webhook.expect("callbackNumber", "5205550001", "5205550002", "5205550003");
    }

    @Test
    void aSinkWhoseLoginWasRefusedIsTriedAgainButOneThatAnAdminStoppedIsLeftAlone() throws Exception {
        webhook.start().statuses.add(401);
        serve(HOOK + "  - {name: log, to: \"file:out\"}\n");
        onRoute("sink-log", "stop");
        send(Screens.call(1));
        Waiting.patiently().until(() -> sink("hook").status().state() == State.STOPPED);

        assertThat(ali("reload").out()).isEqualTo("sink hook: restored\nReloaded.\n");

        webhook.expect("callbackNumber", "5205550001");
    }

    @Test
    @Tag("long")
    void aFileThatAFailedSaveHasLeftEmptyIsRefusedAndANewPasswordInItsFileIsTaken() throws Exception {
        serve("");
        Files.writeString(folder.resolve("gateway.yaml"), "");
        assertThat(ali("reload").err()).contains("gateway.yaml is empty; nothing is changed");

        Files.writeString(folder.resolve("data/console-password"), "another one\r\n");
        assertThat(reload("").out()).startsWith("console.password: changed");
        assertThat(get("/api/session", basic("admin", "another one")).statusCode())
                .isEqualTo(200);
    }

    @Test
    void twoFeedsCanSwapTheirPorts() throws Exception {
        String second = "feeds:\n  - {name: second, from: \"ali-tcp://127.0.0.1:%d?checkByte=true&ack=true\"}\n";
        serve("");
        edit(configureConsole(""), "feeds:\n", second.formatted(other));
        assertThat(ali("reload").status()).isZero();

        edit(edit(configureConsole(""), ":" + port, ":" + other), "feeds:\n", second.formatted(port));
        assertThat(ali("reload").status()).isZero();

        send(Screens.call(1));
        database().expect(CALLS, "second|5205550001");
        try (Loopback host = new Loopback(other)) {
            assertThat(host.exchange(Screens.call(2))).isEqualTo(Loopback.ACK);
        }
        database().expect(CALLS, "second|5205550001", "cpe|5205550002");
    }

    @Test
    void aSinkWithACorrectedSecretGetsWhatHasWaitedAndASqlSinkItsNewDatabase() throws Exception {
        String sinks = """
                sinks:
                  - {name: hook, to: "http://127.0.0.1:%d/?httpMethod=POST&token=hush"}
                  - {name: table, to: "sql:INSERT INTO calls VALUES (:#callbackNumber)", database: {url: "jdbc:sqlite:%s"}}
                """;
        Tables mended = Tables.in(folder.resolve("right.db"));
        mended.execute("CREATE TABLE calls (phone TEXT)");
        serve(sinks.formatted(other, "wrong.db"));
        send(Screens.call(1), Screens.call(2));
        Waiting.patiently()
                .until(() ->
                        !sink("hook").status().isUp() && !sink("table").status().isUp());
        webhook.start();

        assertThat(reload(sinks.formatted(webhook.port, "right.db")).out())
                .isEqualTo("sink hook: changed (to)\nsink table: changed (database)\nReloaded.\n");

        webhook.expect("callbackNumber", "5205550001", "5205550002");
        mended.expect("SELECT phone FROM calls", "5205550001", "5205550002");
    }

    @Test
    void aUsersRouteIsReplacedAndOneThatCannotStartLeavesTheOldOneRunning() throws Exception {
        Path file = Files.createDirectories(folder.resolve("routes")).resolve("mine.yaml");
        String route =
                "- route: {id: %s, from: {uri: \"direct:mine\", steps: [{to: \"file:" + folder + "?fileName=%s\"}]}}\n";
        Files.writeString(file, route.formatted("mine", "first.txt"));
        serve("sinks: [{name: mine, to: \"direct:mine\"}]");

        Files.writeString(file, route.formatted("mine", "second.txt"));
        assertThat(ali("reload").out()).isEqualTo("routes mine.yaml: changed (the file)\nReloaded.\n");
        Files.writeString(file, route.formatted("mine", "third.txt&noSuchOption=1"));
        assertThat(ali("reload").err()).contains(file + ": ", "noSuchOption", "nothing is changed");
        Files.writeString(file, "- from: {uri: \"direct:mine\", steps: [{bean: {ref: gone}}]}");
        assertThat(ali("reload").err()).contains(file + ": ", "gone", "nothing is changed");
        String deaf = "- from: {uri: \"ali-tcp://127.0.0.1:" + port + "\", steps: [{to: \"log:any\"}]}\n";
        Files.writeString(file, route.formatted("mine", "third.txt") + deaf);
        assertThat(ali("reload").out()).contains("routes mine.yaml: not changed", "has the port");
        Path moved = Files.move(file, file.resolveSibling("moved.yaml"));
        assertThat(ali("reload").out())
                .contains("routes mine.yaml: not removed; it is kept", "routes moved.yaml: not added");
        Files.delete(moved);
        Files.writeString(file, route.formatted("feed-cpe", "fourth.txt"));
        assertThat(ali("reload").out()).contains("feed cpe has the route id feed-cpe");

        send(Screens.call(1));
        assertThat(lines("second.txt", 1).get(0)).contains("5205550001");
        assertThat(folder.resolve("first.txt")).doesNotExist();
    }

    @Test
    @Tag("long")
    void whatNeedsARestartIsNamedAndTheRestIsApplied() throws Exception {
        serve("");
        edit(configureConsole(HOOK + "data: elsewhere\n"), "port: 0", "port: " + other);

        Run run = ali("reload");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).startsWith("""
                sink hook: added
                data: not changed; this needs a restart
                console.port: not changed; this needs a restart
                """);
        assertThat(folder.resolve("elsewhere")).doesNotExist();
    }

    @Test
    @Tag("long")
    void anAccountThatIsTakenAwayLosesItsSessionAndANewOneWorksAtOnce() throws Exception {
        serve("");
        HttpClient program = client;
        client = HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
        String csrf = get("/login", null).body().replaceFirst("(?s).*_csrf\" type=\"hidden\" value=\"([^\"]+).*", "$1");
        ask(
                request(
                                "POST",
                                "/login",
                                "username=night&password=" + URLEncoder.encode(PASSWORD, UTF_8) + "&_csrf=" + csrf)
                        .setHeader("Content-Type", "application/x-www-form-urlencoded"),
                null);
        reload(HOOK);
        assertThat(get("/api/session", null).body()).contains("night");

        edit(
                edit(configureConsole(HOOK), "name: night", "name: day"),
                Hashes.ofToken("token-of-viewer"),
                Hashes.ofToken("new"));
        assertThat(ali("reload").out()).isEqualTo("console.users: changed\nconsole.tokens: changed\nReloaded.\n");

        assertThat(get("/api/session", null).statusCode()).isEqualTo(401);
        client = program;
        assertThat(get("/api/session", VIEWERS_TOKEN).statusCode()).isEqualTo(401);
        assertThat(get("/api/session", "Bearer new").body()).contains("wall");
        assertThat(get("/api/session", basic("day", PASSWORD)).body()).contains("day");
    }

    @Test
    @Tag("long")
    void renewedCertificatesServeNewConnectionsAndOpenOnesGoOn() throws Exception {
        Path keys = folder.resolve("link.p12");
        SelfSigned old = SelfSigned.create().savePem(folder).saveKeyStore(keys);
        service = Service.start(
                edit(
                        configureConsole("  tls: {certificate: tls.crt, key: tls.key}\n"),
                        "ack=true",
                        "ack=true&tls=true&keyStore=link.p12&keyStorePassword=" + SelfSigned.PASSWORD),
                Map.of());
        try (Loopback host = connect(old)) {
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
            SelfSigned renewed = SelfSigned.create().saveKeyStore(keys);
            new SelfSigned(renewed.certificate(), old.key()).savePem(folder);
            assertThat(ali("reload").err()).contains("the console cannot use", "nothing is changed");

            renewed.savePem(folder);
            assertThat(ali("reload").out())
                    .contains("feed cpe: changed (certificates); its link stays connected", "console.tls: changed");

            assertThat(host.exchange(Screens.call(2))).isEqualTo(Loopback.ACK);
            try (Loopback late = connect(renewed);
                    Loopback outdated = connect(old)) {
                assertThat(late.exchange(Screens.call(3))).isEqualTo(Loopback.ACK);
                assertThatThrownBy(() -> outdated.exchange(Screens.call(4))).isInstanceOf(SSLHandshakeException.class);
            }
            client = HttpClient.newBuilder().sslContext(renewed.trust()).build();
            assertThat(json("/api/parts/feed/cpe").path("state").asText()).isEqualTo("up");
            assertThat(ali("status").out()).containsPattern("feed +cpe +up");
        }
    }

    @Test
    @Tag("long")
    void aLoadGoesOnFromItsCheckpointWhenItsCarrierChanges() throws Exception {
        serve("");
        database()
                .execute(
                        "CREATE TRIGGER down BEFORE INSERT ON ali_record WHEN NEW.number = '4805551500' BEGIN SELECT RAISE(ABORT, 'down'); END");
        drop("big.dat", NenaFiles.inserts(2500));
        database().expect("SELECT checkpoint FROM carrier_file", "1001");

        carrier = "{name: sample, quietSeconds: 0, outbox: elsewhere}";
        assertThat(reload("").out()).startsWith("carrier sample: changed (outbox)\n");
        database().execute("DROP TRIGGER down");

        Waiting.patiently()
                .untilAsserted(() -> assertThat(folder.resolve("elsewhere/big.dat.report.txt"))
                        .content()
                        .contains("2500 applied, 0 rejected"));
    }

    @Test
    void withoutAGatewayBothCommandsSaySo() throws IOException {
        configure("");

        assertThat(ali("status")).extracting(Run::status, Run::out).containsExactly(1, "");
        assertThat(ali("reload").status()).isEqualTo(2);
        assertThat(ali("reload").err()).startsWith("ali: no gateway is running with ");
    }

    private Loopback connect(SelfSigned trusted) throws Exception {
        return new Loopback(trusted.trust().getSocketFactory().createSocket("127.0.0.1", port));
    }

    private static Path edit(Path file, String old, String replacement) throws IOException {
        assertThat(file).content().contains(old);
        return Files.writeString(file, Files.readString(file).replace(old, replacement));
    }

    /** Of the next screen that the peer gets. */
    private static String layoutOf(Loopback peer) throws IOException {
        StringBuilder frame = new StringBuilder(peer.read(1));
        while (frame.charAt(frame.length() - 1) != Control.ETX) {
            String next = peer.read(1);
            assertThat(next).as("the connection is open").isNotEmpty();
            frame.append(next);
        }
        return ((AliRecord) SpillDecoder.anyBuiltIn().decode(Frame.sound(Screens.bytes(frame.toString()), 0)))
                .get(Field.LAYOUT);
    }
}
