package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.aligateway.screen.Layouts;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoBrowserIT {

    @Test
    void aUserLogsInAndSeesTheRoutesCountersMove(@TempDir Path folder) throws Exception {
        try (Chromium browser = new Chromium();
                Launched demo = new Launched(folder, "demo", "--port", "0")) {
            Page page = browser.page();
            page.navigate(demo.printed("Console +(\\S+)"));
            logIn(page, "wrong");
            assertThat(page.locator("[role=alert]").innerText()).contains("credentials");
            browser.screenshot("login");
            logIn(page, demo.printed("Password +(\\S+)"));

            page.getByText("routes", new Page.GetByTextOptions().setExact(true))
                    .first()
                    .click();
            page.getByText("Routes", new Page.GetByTextOptions().setExact(true))
                    .first()
                    .click();
            Map<String, Long> before = Stream.of(
                            "feed-arizona",
                            "decode-california",
                            "database",
                            "carrier-sample",
                            "load-sample",
                            "error-channel")
                    .collect(Collectors.toMap(route -> route, route -> completed(page, route)));
            before.forEach((route, count) -> page.waitForCondition(() -> completed(page, route) > count));
            browser.screenshot("hawtio-routes");

            page.getByText("Route Diagram").first().click();
            page.getByText("arizona-store-raw-frame").first().waitFor();
            browser.screenshot("hawtio-diagram");

            assertThat(demo.output())
                    .contains(
                            "4 records received, 2 applied, 2 rejected",
                            "712 ",
                            "752 ",
                            "755 ",
                            "200 {\"outcome\":\"stored\"}");
            assertThat(demo.output().split("\\(ali bid "))
                    .hasSize(Layouts.names().size() + 1)
                    .filteredOn(screen -> screen.contains("555-0177") && screen.contains("33.415184"))
                    .hasSameSizeAs(Layouts.names());

            Path files = Path.of(demo.printed("Files +(\\S+)"));
            assertThat(demo.terminate()).isZero();
            assertThat(files).doesNotExist();
        }
    }

    private static void logIn(Page page, String password) {
        page.fill("[name=username]", "admin");
        page.fill("[name=password]", password);
        page.click("[type=submit]");
    }

    private static long completed(Page page, String route) {
        Locator row = page.locator("tbody tr", new Page.LocatorOptions().setHasText(route));
        row.waitFor();
        return Long.parseLong(row.locator("td")
                .nth(page.locator("thead th").allInnerTexts().stream()
                        .map(String::strip)
                        .toList()
                        .indexOf("Completed"))
                .innerText());
    }
}
