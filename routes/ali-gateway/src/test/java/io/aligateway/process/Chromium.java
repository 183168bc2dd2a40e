package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The Chromium on PATH, driven by Playwright. Without one a test is skipped, or fails if {@code CI=true}. */
final class Chromium implements AutoCloseable {

    private final Playwright playwright;
    private final Page page;
    private final List<String> complaints = new CopyOnWriteArrayList<>();

    Chromium() {
        Path executable = find();
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(executable)
                        .setArgs(List.of(
                                "--disable-quic",
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost")))
                .newContext(new Browser.NewContextOptions()
                        .setViewportSize(1440, 900)
                        .setIgnoreHTTPSErrors(true))
                .newPage();
        page.setDefaultTimeout(40_000);
        PlaywrightAssertions.setDefaultAssertionTimeout(40_000);
        page.onPageError(complaints::add);
        page.onConsoleMessage(
                message -> complaints.addAll(message.type().equals("error") ? List.of(message.text()) : List.of()));
    }

    Page page() {
        return page;
    }

    /** Scripts' errors, failed requests, and breaches of the content security policy. */
    List<String> complaints() {
        return complaints;
    }

    void logIn(String user, String password) {
        page.fill("[name=username]", user);
        page.fill("[name=password]", password);
        page.press("[name=password]", "Enter");
    }

    /** Goes to one of the console's pages, by keyboard. */
    void open(String name) {
        page.locator("main h1").waitFor();
        page.locator("nav a:text-is('" + name + "')").press("Enter");
        page.locator("h1:text-is('" + name + "')").waitFor();
    }

    /** Saves the page under {@code target/screenshots}, for people to look at. */
    void screenshot(String name) {
        page.screenshot(
                new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of("target/screenshots", name + ".png")));
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Path find() {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            assertThat(System.getenv("CI"))
                    .withFailMessage("CI=true, but Chromium is not on PATH")
                    .isNotEqualTo("true");
            System.out.println("Skipping a browser test: Chromium is not on PATH.");
            Assumptions.abort("Chromium is not on PATH");
        }
        return found.orElseThrow();
    }
}
