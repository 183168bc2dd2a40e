package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Webhook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An admin's other jobs, each done in the browser. */
@Tag("long")
class JobsBrowserIT {
    @TempDir
    Path folder;

    private final int port = Loopback.freePort();

    @Test
    void anAdminSkipsPausesExportsCorrectsAndReleases() throws Exception {
        try (Webhook webhook = new Webhook().start()) {
            Files.writeString(folder.resolve("gateway.yaml"), """
                    console: {port: 0, password: secret}
                    feeds: [{name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true&idleTimeout=0"}]
                    carriers: [{name: sample, cycleGap: hold}]
                    sinks: [{name: map, to: "http://127.0.0.1:%d/"}]
                    """.formatted(port, webhook.port));
            try (Chromium browser = new Chromium();
                    Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
                Page page = browser.page();
                page.onDialog(Dialog::accept);
                page.navigate(gateway.printed("Console: (\\S+)"));
                browser.logIn("admin", "secret");
                try (Loopback host = new Loopback(port)) {
                    skipAndPause(page, host, webhook);
                    findResendAndExport(browser, webhook);
                }
                release(browser);
                correct(browser);

                page.setViewportSize(390, 844);
                page.getByText("Menu").click();
                browser.screenshot("menu-phone");
                page.locator("nav a:text-is('Audit')").click();
                page.getByLabel("Action").fill("skip");
                page.getByLabel("Action").press("Enter");
                page.waitForCondition(() -> page.locator("tbody tr").count() == 1);
                assertThat(page.locator("tbody").innerText()).contains("admin", "sink map: message");
                assertThat(browser.complaints()).singleElement().asString().contains("409");
            }
        }
    }

    private static void skipAndPause(Page page, Loopback host, Webhook webhook) throws IOException {
        webhook.refused.add("5205550001");
        host.exchange(Screens.call(1));
        host.exchange(Screens.call(2));
        page.locator(".notice:has-text('sink map') a").click();
        page.getByText("The message that blocks it").waitFor();
        Screenshots.of(page, "sink-blocked");
        page.getByText("Skip this message").click();
        webhook.expect("callbackNumber", "5205550002");
        page.getByText("Skipped.").waitFor();

        page.locator("button:text-is('Pause')").click();
        page.getByText("it was paused by admin").first().waitFor();
        host.exchange(Screens.call(2).replace("21:42", "21:43"));
        page.getByText("1 message waits").waitFor();
        page.locator("button:text-is('Resume')").click();
        webhook.expect("sequence", "1", "2");
    }

    private static void findResendAndExport(Chromium browser, Webhook webhook) {
        Page page = browser.page();
        browser.open("Calls");
        page.getByText("2 screens").click();
        assertThat(page.locator("tr.inside:visible").allInnerTexts())
                .satisfiesExactly(
                        row -> assertThat(row).contains("First"),
                        row -> assertThat(row).contains("Rebid 1"));
        page.getByText("More filters").click();
        page.locator("[name=sink]").selectOption("map");
        page.locator("[name=outcome]").selectOption("failed");
        page.locator("button:text-is('Search')").click();
        page.getByText("Export all that match").waitFor();
        assertThat(page.waitForDownload(
                                () -> page.locator("a:text-is('CSV')").first().click())
                        .path())
                .content()
                .hasLineCount(2)
                .contains("5205550001");
        Screenshots.of(page, "calls-filtered");

        webhook.refused.clear();
        page.locator("tbody a").click();
        page.locator("button:text-is('Resend')").click();
        page.locator("button:text-is('Resend 1 message')").click();
        webhook.expect("callbackNumber", "5205550002", "5205550002", "5205550001");

        browser.open("Report");
        assertThat(page.waitForDownload(() ->
                                page.locator(".card:has-text('By class') a").click())
                        .path())
                .content()
                .contains("WPH2,2,2,2,100.0");
    }

    private void release(Chromium browser) throws IOException {
        Page page = browser.page();
        browser.open("Files");
        Files.write(folder.resolve("sample/in/first.dat"), Screens.bytes(NenaFiles.inserts(1)));
        page.locator(".badge.good").waitFor();
        Files.write(
                folder.resolve("sample/in/late.dat"),
                Screens.bytes(NenaFiles.inserts(250).replaceFirst("000042", "000045")));
        page.getByText("late.dat").click();
        page.getByText("Release the file").waitFor();
        Screenshots.of(page, "file-held");
        page.getByText("Release the file").click();
        page.getByText("partly applied").waitFor();
        Screenshots.of(page, "file-released");
        page.getByText("replay-late.dat").click();
        page.getByText("249 inserts").waitFor();
    }

    private static void correct(Chromium browser) {
        Page page = browser.page();
        browser.open("Records");
        page.getByLabel("Address").fill("215 west juniper");
        page.getByLabel("Address").press("Enter");
        page.getByText("Next page").waitFor();
        Screenshots.of(page, "records-found");
        page.getByText("480-555-0007").click();
        page.getByText("Correct this record").click();
        page.getByLabel("Customer name").fill("");
        page.getByText("Check and save").click();
        page.locator(".notice.bad").waitFor();
        Screenshots.of(page, "record-refused");
        page.getByLabel("Customer name").fill("SAMPLE <B>AKERY");
        page.getByText("Check and save").click();
        page.getByText("The record is corrected").waitFor();
        assertThat(page.locator("tbody tr").first().innerText()).contains("correction", "SAMPLE <B>AKERY", "admin");
    }
}
