package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.VestaRecords;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class WorkbenchBrowserIT {

    @Test
    void anAdminGoesFromARejectedFrameToALayoutsFile(@TempDir Path folder) throws Exception {
        int feed = Loopback.freePort();
        Files.writeString(folder.resolve("gateway.yaml"), """
                console: {port: 0, password: secret}
                feeds: [{name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: oregon}]
                """.formatted(feed));
        try (Chromium browser = new Chromium();
                Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            Page page = browser.page();
            String console = gateway.printed("Console: (\\S+)");
            try (Loopback host = new Loopback(feed)) {
                host.exchange(Screens.OREGON);
                for (int call = 1; call <= 20; call++) {
                    host.exchange(Screens.STX
                            + VestaRecords.WITH_ROW_ENDS.screen(call).replace("SAMPLE MOBILE  ", "<b>MOBILE</b>  ")
                            + Screens.ETX);
                }
            }
            Tables.in(folder.resolve("data/journal.db")).expect("SELECT COUNT(*) FROM error", "20");
            page.navigate(console + "#/errors/1");
            browser.logIn("admin", "secret");
            page.getByText("Open it in the layout workbench").click();

            page.locator("button:text-is('Draft a layout')").click();
            page.getByText("It fits 20 of 20 rejected screens. It fits 20 of 21 recent screens of the feed cpe.")
                    .waitFor();
            assertThat(page.locator("pre .field[title='geo.latitude']").innerText())
                    .contains("+046.543001");
            assertThat(page.locator("pre").innerText()).contains("<b>MOBILE</b>");
            Screenshots.of(page, "workbench");

            Locator editor = page.getByLabel("The layout, in YAML");
            String draft = editor.inputValue();
            editor.fill(draft.replace("field: geo.latitude", "field: geo.lattitude"));
            page.getByText("unknown field 'geo.lattitude'").waitFor();
            assertThat(editor.inputValue()
                            .lines()
                            .toList()
                            .get(Integer.parseInt(page.locator(".editor mark").innerText()) - 1))
                    .contains("lattitude");
            Screenshots.of(page, "workbench-fault");

            editor.fill(Files.readString(VestaRecords.LAYOUT));
            page.locator("pre .field[title='callbackNumber']").waitFor();
            Download download = page.waitForDownload(
                    () -> page.locator("button:text-is('Download')").click());
            assertThat(download.suggestedFilename()).isEqualTo("vesta-40.yaml");
            assertThat(download.path()).hasSameTextualContentAs(VestaRecords.LAYOUT);

            page.getByLabel("Or pasted screens")
                    .fill(VestaRecords.WITH_ROW_ENDS.stream(4).replace("102             QUARRY", "102 QUARRY"));
            page.getByText("It fits 1 of 2 screens of the sample.").waitFor();
            page.getByText("Next that does not fit").click();
            page.getByText("Screen 2 of 2").waitFor();
            page.locator("pre mark").waitFor();
            Screenshots.of(page, "workbench-misfit");
            assertThat(browser.complaints()).isEmpty();
        }
    }
}
