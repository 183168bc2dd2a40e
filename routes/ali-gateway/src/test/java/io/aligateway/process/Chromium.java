package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The Chromium on PATH, driven by Playwright. Without one a test is skipped, or fails if {@code CI=true}. */
final class Chromium implements AutoCloseable {

    private final Playwright playwright;
    private final Page page;

    Chromium() {
        Path executable = find();
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(executable)
                        .setArgs(List.of("--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")))
                .newPage(new Browser.NewPageOptions().setViewportSize(1440, 900));
        page.setDefaultTimeout(60_000);
    }

    Page page() {
        return page;
    }

    /** Saves the page under {@code target/screenshots}, for people to look at. */
    void screenshot(String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", name + ".png")));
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
