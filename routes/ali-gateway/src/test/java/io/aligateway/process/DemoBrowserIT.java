package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.aligateway.fixture.Launched;
import io.aligateway.screen.Layouts;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class DemoBrowserIT {

    @Test
    void aUserLogsInVisitsEveryPageAndSeesTheRoutesCountersMove(@TempDir Path folder) throws Exception {
        try (Chromium browser = new Chromium();
                Launched demo = new Launched(folder, "demo", "--port", "0")) {
            Page page = browser.page();
            page.navigate(demo.printed("Console +(\\S+)"));
            browser.logIn("admin", "wrong");
            assertThat(page.locator("[role=alert]:visible").innerText()).contains("credentials");
            browser.screenshot("login");
            browser.logIn("admin", demo.printed("Password +(\\S+)"));

            visitEveryPage(browser);
            visitDiagrams(browser);
            // Straight to the table: a click in Hawtio's tree redirects a moment later, undoing a click on a tab.
            page.getByText("Hawtio").click();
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

    private static void visitDiagrams(Chromium browser) {
        Page page = browser.page();
        try (Page diagram =
                page.waitForPopup(() -> page.locator("a[title=feed-arizona]").click())) {
            diagram.waitForCondition(
                    () -> diagram.getByText("To journal:frames").count() == 1
                            && diagram.getByText("Unmarshal ali").count() == 0);
            diagram.getByText("Trace").click();
            diagram.locator("button:has-text('Start Tracing')").click();
            diagram.setDefaultTimeout(90_000);
            diagram.locator("tbody tr").first().waitFor();
            diagram.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/hawtio-trace.png")));
            diagram.locator("button:has-text('Stop Tracing')").click();
        }
        try (Page diagram =
                page.waitForPopup(() -> page.locator("a[title=load-sample]").click())) {
            diagram.setViewportSize(1440, 1000);
            diagram.waitForCondition(() -> diagram.locator(".camel-node-label")
                    .allInnerTexts()
                    .equals(List.of(
                            "From database:files",
                            "Choice",
                            "When: loading",
                            "To archive:read",
                            "Unmarshal nena",
                            "Check against MSAG",
                            "Split: ${body}",
                            "To database:records",
                            "Otherwise",
                            "To outbox:returns")));
            Function<String, Double> top = label -> diagram.locator(".camel-node-label:text-is('" + label + "')")
                    .boundingBox()
                    .y;
            // The two branches start side by side.
            diagram.waitForCondition(() -> top.apply("When: loading") > top.apply("Choice")
                    && top.apply("Otherwise").equals(top.apply("When: loading")));
            diagram.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/hawtio-diagram.png")));
        }
    }

    private static void visitEveryPage(Chromium browser) {
        Page page = browser.page();
        browser.open("Errors");
        page.locator("tbody a:has-text('layout-mismatch')").waitFor();
        Screenshots.of(page, "errors");
        page.locator("tbody a:has-text('bad-company-id')").click();
        page.getByLabel("Select error").check();
        Screenshots.of(page, "errors-of-a-cause");
        page.locator("tbody a").first().click();
        assertThat(page.locator("pre mark").innerText()).startsWith("RIVL");
        Screenshots.of(page, "error-of-a-record");

        browser.open("Calls");
        Locator rebid = page.locator("tr:has(.fold):has-text('caller ±') a").first();
        page.locator("tr:has-text('caller ±') .fold").first().click();
        Screenshots.of(page, "calls");
        rebid.click();
        page.locator("path.uncertainty").first().waitFor();
        Screenshots.of(page, "call");

        browser.open("Files");
        Screenshots.of(page, "files");
        page.getByText("early.dat").click();
        assertThat(page.waitForDownload(
                                () -> page.getByText("Rejected records (NENA)").click())
                        .path())
                .content()
                .contains("755E");
        Screenshots.of(page, "file");
        page.getByText("480-555-0142").click();
        page.getByText("rival: migrate.dat, record 2").waitFor();
        Screenshots.of(page, "record");

        for (String name : List.of("Report", "Data quality", "Audit", "Overview")) {
            browser.open(name);
            page.locator("tbody tr").last().waitFor();
            Screenshots.of(page, name.toLowerCase(Locale.ROOT).replace(' ', '-'));
        }
        assertThat(browser.complaints()).isEmpty();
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
