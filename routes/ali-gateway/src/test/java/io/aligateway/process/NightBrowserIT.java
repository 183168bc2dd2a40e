package io.aligateway.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.link.Frame;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.Cad;
import io.aligateway.simulation.Peer;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One night at a centre, with the packaged gateway, an ALI host, a CAD, a mail server and an operator's browser. */
@Tag("long")
class NightBrowserIT {
    private static final Layout OREGON = Layouts.named("oregon");

    @TempDir
    Path folder;

    private final int feed = Loopback.freePort();
    private final int console = Loopback.freePort();
    private final int cadPort = Loopback.freePort();
    private final int smtp = Loopback.freePort();
    private final GreenMail mail = new GreenMail(new ServerSetup(smtp, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));

    @AfterEach
    void stopMail() {
        mail.stop();
    }

    private void configure(String layout, boolean alarms) throws IOException {
        Files.writeString(
                folder.resolve("gateway.yaml"),
                """
                console: {port: %d, password: secret}
                feeds: [{name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true&idleTimeout=0", layout: %s}]
                sinks: [{name: cad, to: "ali-tcp://127.0.0.1:%d?mode=connect&checkByte=true&ack=true&ackTimeout=30s", format: california-04}]
                """.formatted(console, feed, layout, cadPort)
                        + (alarms
                                ? "alarms: {after: 1s, console: \"http://127.0.0.1:%d\", to: \"smtp://127.0.0.1:%d?to=oncall@example.org\"}"
                                        .formatted(console, smtp)
                                : ""));
    }

    @Test
    void aChangedLayoutRaisesAnAlarmAndIsMendedWithoutTheLinkDropping() throws Exception {
        mail.start();
        configure("centurylink-30w", false);
        List<String> shown = new CopyOnWriteArrayList<>();
        ExecutorService cadThread = Executors.newSingleThreadExecutor();
        try (Chromium browser = new Chromium();
                ServerSocket cadServer = Loopback.listen(cadPort);
                Cad cad = new Cad(Peer.listening(cadServer));
                Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            cadThread.submit(() -> showCalls(cad, shown));
            gateway.printed("(ready)");
            try (Loopback host = new Loopback(feed)) {
                assertThat(host.exchange(Screens.call(1)) + host.exchange(Screens.call(2)))
                        .isEqualTo(Loopback.ACK.repeat(2));
                expect(shown, "0001", "0002");
                // Only now, so that a slow start raises no alarm of its own.
                configure("centurylink-30w", true);
                try (Launched reload = new Launched(folder, "reload", "--config", "gateway.yaml")) {
                    assertThat(reload.exitStatus()).isZero();
                }

                for (int line = 3; line <= 7; line++) {
                    assertThat(host.exchange(inTheNewLayout(line))).isEqualTo(Loopback.ACK);
                }
                String alarm = mail(0, "ALARM from ALI Gateway .*: feed cpe is down");
                assertThat(alarm)
                        .contains("its last 5 screens were rejected (layout-mismatch)")
                        .doesNotContain("555-0");

                lookAtTheBytes(browser, alarm);
                configure("oregon", true);
                reloadAndReplay(browser);
                expect(shown, "0001", "0002", "0003", "0004", "0005", "0006", "0007");
                resendTheHour(browser);
                expect(
                        shown, "0001", "0002", "0003", "0004", "0005", "0006", "0007", "0001", "0002", "0003", "0004",
                        "0005", "0006", "0007");
                assertThat(mail(1, "All clear from ALI Gateway .*: feed cpe is up"))
                        .contains("Up again since");

                // The socket of the night's first call takes its last.
                assertThat(host.exchange(inTheNewLayout(8))).isEqualTo(Loopback.ACK);
                Waiting.patiently().until(() -> shown.contains("0008"));
                assertThat(mail.getReceivedMessages()).hasSize(2);
                assertThat(gateway.output()).doesNotContain("has ended");
            }
            assertThat(browser.complaints()).isEmpty();
        } finally {
            cadThread.shutdownNow();
        }
    }

    private static Void showCalls(Cad cad, List<String> shown) throws InterruptedException {
        for (Frame frame = cad.next(); frame != null; frame = cad.next()) {
            if (!frame.isHeartbeat()) {
                shown.add(Layouts.named("california-04").decode(frame).number().substring(6));
            }
        }
        return null;
    }

    private static void expect(List<String> shown, String... lines) {
        Waiting.patiently().untilAsserted(() -> assertThat(shown).containsExactly(lines));
    }

    private static String inTheNewLayout(int line) {
        return new String(
                OREGON.encode(
                        OREGON.decode(Screens.bytes(Screens.OREGON.replace("555-0172", "555-%04d".formatted(line))))),
                ISO_8859_1);
    }

    private String mail(int place, String subject) throws Exception {
        MimeMessage message = Waiting.patiently().until(mail::getReceivedMessages, all -> all.length > place)[place];
        assertThat(message.getSubject()).matches(subject);
        return (String) message.getContent();
    }

    /** The link in the e-mail leads through the login to the feed's page. */
    private static void lookAtTheBytes(Chromium browser, String alarm) {
        Page page = browser.page();
        page.navigate(alarm.lines()
                .filter(line -> line.startsWith("http"))
                .findFirst()
                .orElseThrow());
        browser.logIn("admin", "secret");
        page.locator("h1:text-is('Feed cpe')").waitFor();
        assertThat(page.locator(".burst").first().innerText()).contains("Sent 1 byte", "06\nACK");
        assertThat(page.locator(".burst").nth(1).locator("b").allTextContents())
                .startsWith("STX", "1", "1", "2", "CR", "5", "4", "1")
                .contains("ETX");
        Screenshots.of(page, "night-feed");
    }

    private static void reloadAndReplay(Chromium browser) {
        Page page = browser.page();
        browser.open("Overview");
        page.getByText("Reload the configuration").click();
        page.getByText("feed cpe: changed (layout); its link stays connected").waitFor();
        Screenshots.of(page, "night-reload");
        page.locator("button:text-is('Reload')").click();
        page.getByText("Reloaded:").waitFor();

        page.getByText("5 open errors").click();
        page.locator("tbody a:has-text('layout-mismatch')").click();
        page.onceDialog(Dialog::accept);
        page.getByText("Replay all").click();
        page.getByText("Replayed 5 of 5 errors.").waitFor();
    }

    private static void resendTheHour(Chromium browser) {
        Page page = browser.page();
        browser.open("Overview");
        page.locator("tbody a:has-text('cad')").first().click();
        page.locator("dt:text-is('Backlog') + dd:text-is('0')").waitFor();
        page.getByText("Count the messages").click();
        page.getByText("7 messages would be sent to cad.").waitFor();
        Screenshots.of(page, "night-resend");
        page.locator("button:text-is('Resend 7 messages')").click();
        page.getByText("Resending 7 messages to cad").waitFor();
    }
}
