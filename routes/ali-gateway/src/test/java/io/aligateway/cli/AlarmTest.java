package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.fixture.Webhook;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmTest extends RunningConsole {
    private final int smtp = Loopback.freePort();
    private final GreenMail mail = new GreenMail(new ServerSetup(smtp, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));
    private final String oncall = "smtp://127.0.0.1:" + smtp + "?to=oncall@example.org";

    @AfterEach
    void stopMail() {
        mail.stop();
    }

    private static String alarms(String clearAfter, String... to) {
        return Stream.of(to)
                .map(uri -> uri.equals("WEBHOOK") ? uri : '"' + uri + '"')
                .collect(Collectors.joining(
                        ", ",
                        "alarms: {after: 100ms, clearAfter: " + clearAfter
                                + ", name: Mesa 911, console: \"https://ali.example.org/ali\", to: [",
                        "]}\n"));
    }

    /** Waits until this many have come, and gives each as its subject and its text. */
    private List<String> mails(int count) throws Exception {
        List<String> texts = new ArrayList<>();
        for (MimeMessage message : Waiting.patiently().until(mail::getReceivedMessages, all -> all.length >= count)) {
            texts.add(message.getSubject() + "\n" + message.getContent());
        }
        return texts;
    }

    private static String datagram(DatagramSocket server) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
        server.setSoTimeout(60_000);
        server.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), UTF_8);
    }

    @Test
    void aProblemAndItsEndReachEachKindOfRecipientInWordsAndWithoutTheCaller() throws Exception {
        mail.start();
        webhook.start();
        try (DatagramSocket udp = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                ServerSocket tcp = Loopback.listen(Loopback.freePort())) {
            serve("");
            try (Loopback host = new Loopback(port)) {
                for (int screen = 0; screen < 5; screen++) {
                    host.exchange(Screens.OREGON.replace("0172", "017" + screen));
                }
                Waiting.patiently()
                        .until(() -> json("/api/parts/feed/cpe")
                                .path("cause")
                                .asText()
                                .contains("rejected"));
                reload(alarms(
                        "100ms",
                        oncall,
                        "WEBHOOK",
                        "syslog://127.0.0.1:" + udp.getLocalPort(),
                        "syslog://127.0.0.1:" + tcp.getLocalPort() + "?transport=tcp&facility=local3"));
                String words =
                        "Calls from the feed cpe are not arriving: its last 5 screens were rejected (layout-mismatch). It began at";
                assertThat(mails(1).get(0))
                        .startsWith("ALARM from ALI Gateway Mesa 911: feed cpe is down\n" + words)
                        .contains("https://ali.example.org/ali/#/parts/feed/cpe");
                assertThat(datagram(udp))
                        .matches("<26>1 \\d{4}-\\S+Z \\S+ ali-gateway \\d+ ALARM - Mesa 911: \\Q" + words + "\\E.*");
                try (Loopback collector = new Loopback(tcp.accept())) {
                    String[] framed = collector.readToEnd().split(" ", 2);
                    assertThat(framed[1])
                            .hasSize(Integer.parseInt(framed[0]))
                            .startsWith("<154>1 ")
                            .contains(words);
                }

                host.exchange(Screens.call(1));
                assertThat(mails(2).get(1))
                        .startsWith("All clear from ALI Gateway Mesa 911: feed cpe is up\nUp again since");
                assertThat(datagram(udp)).startsWith("<29>1 ").contains(" CLEAR - ");
                webhook.expect("kind", "alarm", "clear");
                assertThat(webhook.taken.get(0))
                        .contains("\"role\":\"feed\",\"name\":\"cpe\",\"state\":\"down\"", words);
                assertThat(mails(2) + webhook.taken.toString()).doesNotContain("555-0", "5550", "DESCHUTES");
            }
        }
    }

    @Test
    @Tag("long")
    void aFlappingLinkSendsOneAlarmAndItsAllClearComesAfterARestart() throws Exception {
        mail.start();
        serve(alarms("1h", oncall));
        mails(1);
        for (int flap = 0; flap < 3; flap++) {
            try (Loopback host = new Loopback(port)) {
                host.exchange(Screens.HEARTBEAT);
                Waiting.patiently()
                        .during(Duration.ofMillis(300))
                        .until(() -> json("/api/parts/feed/cpe")
                                .path("state")
                                .asText()
                                .equals("up"));
            }
            Waiting.steadily().until(() -> mail.getReceivedMessages().length == 1);
        }

        configureConsole(alarms("100ms", oncall).replace("after: 100ms", "after: 1h"));
        restart();
        try (Loopback host = new Loopback(port)) {
            host.exchange(Screens.HEARTBEAT);
            assertThat(mails(2)).hasSize(2).last().asString().startsWith("All clear");
        }
    }

    @Test
    @Tag("long")
    void theLossOfBothStoresIsToldWithTheStoresFirst() throws Exception {
        mail.start();
        serve("");
        try (Loopback host = new Loopback(port)) {
            host.exchange(Screens.HEARTBEAT);
            reload(alarms("100ms", oncall));
            Files.delete(folder.resolve("data/journal.db"));
            Files.delete(folder.resolve("data/ali.db"));

            Waiting.patiently()
                    .untilAsserted(() -> assertThat(mails(1).toString())
                            .contains(
                                    "The database cannot be read",
                                    "what is stored now is lost when the gateway stops"));
            assertThat(mails(1).get(0)).containsPattern("^ALARM from ALI Gateway Mesa 911: (database|journal) is down");
        }
    }

    @Test
    @Tag("long")
    void aMailServerThatIsAwayIsItselfAnAlarmAndGetsWhatItMissed() throws Exception {
        webhook.start();
        serve(alarms("100ms", oncall, "WEBHOOK"));
        Waiting.patiently()
                .until(() -> webhook.taken
                        .toString()
                        .contains("Alarms are not reaching everyone: oncall@example.org by smtp://"));
        assertThat(ali("status").text()).contains("gets none: Connection refused");

        mail.start();
        assertThat(mails(1).get(0)).contains("feed cpe is down");
    }

    @Test
    void theTestSaysWhatBecameOfEachRecipientWhetherOrNotTheGatewayRuns() throws Exception {
        mail.start();
        mail.setUser("gateway@example.org", "gateway", "p@ss:w+rd");
        webhook.start().statuses.add(302);
        String login = "smtp://gateway:p@ss:w+rd@127.0.0.1:" + smtp + "?from=gateway@example.org&to=";
        configureConsole(alarms(
                "1h",
                login + "a%2Bali@example.org,b@example.org&starttls=false",
                login + "c@example.org",
                login.replace("p@ss", "wrong") + "d@example.org&starttls=false",
                "WEBHOOK",
                "syslog://[::ffff:127.0.0.1]:" + freeUdpPort()));

        Run offline = ali("alarms test");
        assertThat(offline.status()).isOne();
        assertThat(offline.text().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("a+ali@example.org by smtp://127.0.0.1")
                                .contains(": sent;"),
                        line -> assertThat(line).startsWith("b@example.org").contains(": sent;"),
                        line -> assertThat(line).contains("NOT SENT", "STARTTLS"),
                        line -> assertThat(line).contains("NOT SENT; the server refuses the login"),
                        line -> assertThat(line).contains("NOT SENT; it answers HTTP 302"),
                        line -> assertThat(line).contains("NOT SENT; nothing listens"),
                        line -> assertThat(line).contains("not running"));
        assertThat(mails(2)).hasSize(2).allMatch(text -> text.contains("This is a test of the alarms"));

        serve("");
        configureConsole(alarms("1h", "WEBHOOK"));
        assertThat(ali("alarms test").text())
                .contains(": sent; it has answered HTTP 200", "'ali reload' applies these");
        webhook.expect("kind", "test");
        assertThat(audited("test-alarms")).hasSize(1);
    }

    /** One of those that tests claim for TCP has a UDP socket on it, and so will not do. */
    private static int freeUdpPort() throws IOException {
        try (DatagramSocket probe = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "smtp://127.0.0.1|say who gets the e-mail",
                "smtp://us:hush@127.0.0.1?to=oncall|is no e-mail address",
                "smtp://127.0.0.1?too=a@example.org|the nearest known one is 'to'",
                "smtp://us:hu/sh@127.0.0.1?to=a@example.org|write / as %2F",
                "syslog://127.0.0.1?transport=tls|must be one of udp, tcp",
                "mailto://a|an alarm goes to smtp://"
            })
    void aRecipientThatCannotWorkIsRefusedWithItsLine(String uri, String cause) throws IOException {
        configure(alarms("1h", uri));

        assertThat(ali("run --check").err()).contains("line 5", cause).doesNotContain("hush", "hu/sh");
    }

    @Test
    void thePrometheusRulesUseOnlyMetricsAndLabelsThatTheGatewayHas() throws Exception {
        serve("sinks: [{name: log, to: \"file:out\"}]");
        String scraped = get("/actuator/prometheus", ADMIN).body();
        List<MatchResult> used = Pattern.compile("(ali_\\w+)(?:\\{(\\w+)[=!])?")
                .matcher(Files.readString(Path.of("../../config/examples/prometheus-alerts.yaml")))
                .results()
                .toList();

        assertThat(used)
                .hasSizeGreaterThan(3)
                .allSatisfy(metric -> assertThat(scraped)
                        .containsPattern("(?m)^" + metric.group(1)
                                + (metric.group(2) == null ? "[{ ]" : "\\{.*\\b" + metric.group(2) + "=")));
    }

    @Test
    @Tag("long")
    void aSecondRecipientThatFailsIsAnnouncedToo() throws Exception {
        webhook.start();
        try (Webhook second = new Webhook().start()) {
            int dead = Loopback.freePort();
            serve("alarms: {after: 1s, to: [WEBHOOK, \"http://127.0.0.1:%d/\", \"http://127.0.0.1:%d/\"]}\n"
                    .formatted(second.port, dead));
            Waiting.patiently().until(() -> webhook.taken.toString().contains(dead + " gets none"));

            second.close();
            ali("pause carrier sample");

            Waiting.patiently().until(() -> webhook.taken.toString().contains(second.port + " gets none"));
        }
    }
}
