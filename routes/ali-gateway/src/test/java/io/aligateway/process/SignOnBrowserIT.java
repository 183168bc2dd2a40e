package io.aligateway.process;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import io.aligateway.cli.IdentityProvider;
import io.aligateway.cli.Nginx;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console is on localhost and the provider on 127.0.0.1, which a browser takes for two sites. */
@Tag("long")
class SignOnBrowserIT {

    @TempDir
    Path folder;

    private final int consolePort = Loopback.freePort();
    private final int proxyPort = Loopback.freePort();
    private final String console = "https://localhost:" + proxyPort + "/ali/";

    @Test
    void peopleSignOnThroughNginxAndComeBackToTheirPage() throws Exception {
        try (Nginx nginx = new Nginx(folder, proxyPort, consolePort);
                IdentityProvider provider = new IdentityProvider();
                Launched gateway = launch(provider);
                Chromium browser = new Chromium()) {
            provider.claims.putAll(Map.of(
                    "ann", Map.of("groups", List.of("ali-admins")),
                    "bob", Map.of("groups", List.of("dispatch")),
                    "cy", Map.of("groups", List.of("payroll"))));
            provider.start(console);
            Assertions.assertThat(gateway.printed("Console: (\\S+)"))
                    .isEqualTo("http://127.0.0.1:" + consolePort + "/ali/");
            Page page = browser.page();

            page.navigate(console + "#/calls?q=555-0142");
            screenshots(browser, "login-sign-on");
            signOn(browser, "bob");
            assertThat(page.locator("#user")).hasText("sso:bob");
            assertThat(page).hasURL(console + "#/calls?q=555-0142");
            assertThat(page.locator("h1")).hasText("Calls");
            Assertions.assertThat(page.context().cookies(console).stream()
                            .map(cookie ->
                                    cookie.name + " " + cookie.path + " " + cookie.secure + " " + cookie.sameSite))
                    .containsExactlyInAnyOrder("JSESSIONID /ali true STRICT", "XSRF-TOKEN /ali true LAX");
            Assertions.assertThat(browser.complaints()).isEmpty();
            page.navigate(console + "actuator/hawtio/");
            assertThat(page.locator("h1")).hasText("You may not open this");
            screenshots(browser, "forbidden");
            page.getByText("Go to the overview").click();

            losesTheSessionAndLogsInLocally(browser);
            page.getByText("Log out").click();
            assertThat(page).hasURL(console + "login?logout");
            signOn(browser, "cy");
            assertThat(page.locator("h1")).hasText("You have no role here");
            screenshots(browser, "no-role");
            page.getByText("Log in as someone else").click();

            signOn(browser, "ann");
            Page hawtio =
                    page.waitForPopup(() -> page.locator("a[title=feed-cpe]").click());
            assertThat(hawtio.locator("ul#camel-tree-view")).containsText("feed-cpe");
            Assertions.assertThat(hawtio.url()).startsWith(console + "actuator/hawtio/");
            Assertions.assertThat(gateway.output())
                    .contains("cy has no role: console.oidc.roles names none of [payroll]")
                    .doesNotContain(IdentityProvider.SECRET, "commons-logging", "WARNING");
        }
    }

    private Launched launch(IdentityProvider provider) throws Exception {
        Files.writeString(
                folder.resolve("gateway.yaml"), """
                console:
                  port: %d
                  password: secret
                  basePath: /ali
                  trustedProxies: [127.0.0.1]
                  oidc: {issuer: "%s", clientId: ali, clientSecret: "${SECRET}", roles: {admin: [ali-admins], viewer: [dispatch]}}
                feeds:
                  - {name: cpe, from: "ali-tcp://127.0.0.1:%d", layout: centurylink-30w}
                """.formatted(consolePort, provider.issuer(), Loopback.freePort()));
        return new Launched(folder, Map.of("SECRET", IdentityProvider.SECRET), "run", "--config", "gateway.yaml");
    }

    private void losesTheSessionAndLogsInLocally(Chromium browser) {
        Page page = browser.page();
        browser.open("Records");
        page.context().clearCookies(new BrowserContext.ClearCookiesOptions().setName("JSESSIONID"));
        page.evaluate("location.hash = '#/files?carrier=a%20b'");
        assertThat(page).hasURL(console + "login#/files?carrier=a%20b");
        page.waitForLoadState();
        browser.logIn("admin", "wrong");
        assertThat(page.locator("[role=alert]")).containsText("credentials");
        browser.logIn("admin", "secret");
        assertThat(page.locator("#user")).hasText("admin");
        assertThat(page).hasURL(console + "#/files?carrier=a%20b");
    }

    private static void signOn(Chromium browser, String user) {
        Page page = browser.page();
        page.context().clearCookies(new BrowserContext.ClearCookiesOptions().setName("PROVIDER"));
        page.getByText("Use single sign-on").click();
        page.waitForURL(address -> address.startsWith("http://127.0.0.1:"));
        browser.logIn(user, IdentityProvider.PASSWORD);
    }

    private static void screenshots(Chromium browser, String name) {
        for (int width : List.of(390, 1440)) {
            for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
                browser.page().setViewportSize(width, 900);
                browser.page().emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
                browser.screenshot(name + "-" + width + "-" + scheme.name().toLowerCase());
            }
        }
    }
}
