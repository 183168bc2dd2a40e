package io.aligateway.process;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleBrowserIT {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @TempDir
    Path folder;

    private final int port = Loopback.freePort();

    private final List<String> tilesAsked = new CopyOnWriteArrayList<>();
    private HttpServer tiles;

    @BeforeEach
    void serveTiles() throws IOException {
        tiles = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        tiles.createContext("/", exchange -> {
            tilesAsked.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        tiles.start();
    }

    @AfterEach
    void stopTiles() {
        tiles.stop(0);
    }

    private void configure(String layouts) throws IOException {
        Files.writeString(folder.resolve("gateway.yaml"), """
                console:
                  port: 0
                  password: secret
                  tiles: {url: "http://127.0.0.1:%d/{z}/{x}/{y}.png"}
                  users: {name: night, role: viewer, hash: "%s"}
                feeds:
                  - {name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: %s}
                """.formatted(
                        tiles.getAddress().getPort(), Hashes.ofPassword("owl"), port, layouts));
    }

    @Test
    void anOperatorFindsARejectedFrameSeesWhyAndReplaysIt() throws Exception {
        configure("centurylink-30w");
        AliRecord call = Layouts.named("oregon").decode(Screens.bytes(Screens.OREGON)).toBuilder()
                .set(Field.CUSTOMER_NAME, MARKUP)
                .build();
        try (Chromium browser = new Chromium();
                Launched gateway = new Launched(folder, "run", "--config", "gateway.yaml")) {
            Page page = browser.page();
            page.navigate(gateway.printed("Console: (\\S+)"));
            browser.logIn("night", "owl");
            assertThat(page.locator(".notice").first()).containsText("Calls from the feed cpe are not arriving");
            browser.open("Calls");
            assertThat(page.locator(".empty")).containsText("No call has arrived yet");
            browser.screenshot("calls-empty");
            browser.open("Overview");
            try (Loopback host = new Loopback(port)) {
                host.exchange(new String(Layouts.named("oregon").encode(call), ISO_8859_1));
            }
            page.getByText("1 open error").waitFor();
            browser.screenshot("overview-trouble");
            clickAcrossARefresh(page, page.getByText("1 open error"));
            openTheError(page);
            assertThat(page.locator("main")).containsText("An admin can replay");
            assertThat(page.locator("main button")).hasCount(0);

            page.getByText("Log out").click();
            browser.logIn("admin", "secret");
            page.getByText("1 open error").press("Enter");
            openTheError(page);
            assertThat(page.locator("h2").first()).containsText("does not fit centurylink-30w");
            assertThat(page.locator("pre")).containsText(MARKUP);
            assertThat(page.locator("pre mark")).isVisible();
            assertThat(replay(page)).containsText("Replayed 0 of 1");
            browser.screenshot("error");

            configure("[centurylink-30w, oregon]");
            assertThat(replay(page)).hasText("Replayed 1 of 1 error.");

            browser.open("Calls");
            page.keyboard().press("/");
            page.keyboard().type(call.number().substring(3) + "\n");
            // The address changes at once. The results are drawn later, and then take the focus.
            assertThat(page.locator("main")).isFocused();
            Assertions.assertThat(page.url()).contains("q=");
            page.locator("tbody a").press("Enter");
            assertThat(page.locator("dl").first()).containsText(MARKUP);
            assertThat(page.locator("main img[onerror]")).hasCount(0);
            page.waitForCondition(() -> tilesAsked.stream().anyMatch(path -> path.matches("(/\\d+){3}\\.png")));
            Assertions.assertThat(browser.complaints()).isEmpty();
        }
    }

    /** The overview asks for its data again only once it has dealt with the answer before. */
    private static void clickAcrossARefresh(Page page, Locator link) {
        link.hover();
        page.mouse().down();
        page.waitForResponse("**/api/overview", () -> {});
        page.waitForRequest("**/api/overview", () -> {});
        page.mouse().up();
    }

    /** The outcome takes the focus when the page has been drawn again. A key that is pressed sooner may be lost. */
    private static Locator replay(Page page) {
        page.locator("button.primary").press("Enter");
        Locator outcome = page.locator("[role=status]");
        assertThat(outcome).isFocused();
        return outcome;
    }

    private static void openTheError(Page page) {
        page.locator("tbody a:has-text('layout-mismatch')").press("Enter");
        page.locator("a:has-text('No. 1')").press("Enter");
        page.getByText("Raw bytes").waitFor();
    }
}
