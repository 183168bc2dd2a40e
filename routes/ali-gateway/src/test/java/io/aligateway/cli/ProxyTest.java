package io.aligateway.cli;

import static io.aligateway.cli.Visitor.encoded;
import static io.aligateway.cli.Visitor.location;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The test plays the proxy, on 127.0.0.1. The addresses in its headers are only text. */
class ProxyTest extends RunningConsole {

    private static final String UNDER_ALI = "  basePath: /ali\n";
    private static final String[] PUBLIC = {"X-Forwarded-Proto", "https", "X-Forwarded-Host", "gateway.example.org"};

    private HttpResponse<String> forwarded(String path, String... headers) throws Exception {
        return ask(request("GET", path, "").headers(headers), null);
    }

    private int logInFrom(String forwardedFor, String user) throws Exception {
        return ask(request("GET", "/ali/api/session", "").header("X-Forwarded-For", forwardedFor), basic(user, "wrong"))
                .statusCode();
    }

    private int healthCheck(String basePath) throws Exception {
        ProcessBuilder check =
                new ProcessBuilder(Path.of("../../docker/healthcheck").toString());
        check.environment()
                .putAll(Map.of(
                        "CONSOLE_PORT", "" + URI.create(service.address()).getPort(), "CONSOLE_BASE_PATH", basePath));
        return check.start().waitFor();
    }

    @Test
    void forwardedHeadersCountOnlyFromATrustedProxy() throws Exception {
        serve(UNDER_ALI);
        assertThat(location(forwarded("/ali/", PUBLIC))).isEqualTo(service.address() + "login");
        reload(UNDER_ALI + "  trustedProxies: [127.0.0.2, 127.0.1.0/24, '2001:db8::/32']");
        assertThat(location(forwarded("/ali/", PUBLIC))).isEqualTo(service.address() + "login");
        assertThat(forwarded("/ali/login", PUBLIC).headers().allValues("Set-Cookie"))
                .singleElement()
                .asString()
                .doesNotContain("Secure");

        assertThat(reload(UNDER_ALI + "  trustedProxies: [127.0.0.0/30, 198.51.100.7]")
                        .out())
                .isEqualTo("console.trustedProxies: changed\nReloaded.\n");

        assertThat(location(forwarded("/ali/", PUBLIC))).isEqualTo("https://gateway.example.org/ali/login");
        assertThat(location(forwarded("/ali", PUBLIC))).isEqualTo("https://gateway.example.org/ali/");
        assertThat(location(forwarded("/ali/", "X-Forwarded-Host", "[2001:db8::1]:8080, inner")))
                .isEqualTo("http://[2001:db8::1]:8080/ali/login");
        assertThat(location(ask(
                        request("GET", "/ali/actuator/hawtio", "")
                                .headers(PUBLIC)
                                .header("X-Forwarded-Port", "8443"),
                        ADMIN)))
                .isEqualTo("https://gateway.example.org:8443/ali/actuator/hawtio/");
        assertThat(location(get("/ali/", null))).isEqualTo(service.address() + "login");
        assertThat(forwarded("/ali/login", PUBLIC).headers().allValues("Set-Cookie"))
                .singleElement()
                .asString()
                .contains("Secure", "Path=/ali");
        for (int attempt = 0; attempt < 5; attempt++) {
            assertThat(logInFrom("203.0.113." + attempt + ", 192.0.2.1:555" + attempt + ", 198.51.100.7", "bob"))
                    .isEqualTo(401);
        }
        assertThat(logInFrom("192.0.2.1", "bob")).isEqualTo(429);
        assertThat(logInFrom("192.0.2.2, 198.51.100.7", "bob")).isEqualTo(401);
    }

    @Test
    void everythingMovesUnderTheBasePathWhateverThatIsCalled() throws Exception {
        String base = "/api/jolokia";
        serve("  basePath: " + base + "/");

        assertThat(service.address()).endsWith(base + "/");
        assertThat(location(get("/", null))).isEqualTo(base + "/");
        assertThat(location(get(base + "/", null))).isEqualTo(service.address() + "login");
        assertThat(get(base + "/api/overview", null).statusCode()).isEqualTo(401);
        assertThat(get("/api/overview", ADMIN).statusCode()).isEqualTo(404);
        assertThat(get(base + "/api/audit", VIEWERS_TOKEN).statusCode()).isEqualTo(403);
        assertThat(get(base + "/actuator/jolokia/version", VIEWERS_TOKEN).statusCode())
                .isEqualTo(403);
        String echoed = "{\"type\": \"read\", \"mbean\": \"a:b=c\", \"attribute\": \"?password=hush\"}";
        assertThat(ask(request("POST", base + "/actuator/hawtio/jolokia", echoed), ADMIN)
                        .body())
                .contains("?password=xxxxxx")
                .doesNotContain("hush");
        HttpResponse<String> hawtio = get(base + "/actuator/hawtio/camel/routes", ADMIN);
        assertThat(hawtio.body()).contains(base + "/actuator/hawtio/");
        assertThat(hawtio.headers().allValues("Content-Security-Policy"))
                .singleElement()
                .asString()
                .doesNotContain("default-src 'none'");
        assertThat(healthCheck(base)).isZero();
        assertThat(healthCheck("/")).isOne();

        assertThat(reload(UNDER_ALI).out()).contains("console.basePath: not changed; this needs a restart");
        assertThat(ali("status").out()).contains("cpe");
    }

    @Test
    @Tag("long")
    void aLoginReturnsToThePageThatWasAskedForAndAnErrorGetsOurPage() throws Exception {
        serve(UNDER_ALI);
        String console = service.address();
        Visitor viewer = new Visitor(console);
        String page = "/#/calls?q=555-0142&x={csrf}\"";

        assertThat(location(viewer.open("actuator/hawtio/camel?nid=a%20b")))
                .isEqualTo(console + "login?next=" + encoded("/actuator/hawtio/camel?nid=a%20b"));
        assertThat(viewer.open("login?next=" + encoded(page)).body())
                .contains("value=\"/#/calls?q=555-0142&amp;x={csrf}&quot;\"", "id=\"sign-on\" hidden");
        assertThat(location(viewer.submit("login", "_csrf=old&next=" + encoded(page))))
                .isEqualTo(console + "login?expired&next=" + encoded(page));
        assertThat(location(viewer.logIn("night", PASSWORD, page))).isEqualTo(console + page.substring(1));
        assertThat(location(viewer.logIn("night", PASSWORD, "//example.org/"))).isEqualTo(console);
        for (String astray : List.of(
                "https://example.org/",
                "/\\example.org",
                "/\t/example.org",
                "/../other",
                "/%2e%2E/other",
                "@example.org",
                "/logout",
                "/a\r\nb: c")) {
            assertThat(viewer.open("login?next=" + encoded(astray)).body())
                    .as(astray)
                    .contains("name=\"next\" type=\"hidden\" value=\"/\"");
        }

        Map<String, String> errors = Map.of(
                "actuator/hawtio/", "403 You may not open this",
                "no/such/page", "404 There is no such page",
                "/outside", "404 There is no such page",
                "error", "500 This page cannot be shown");
        for (Map.Entry<String, String> error : errors.entrySet()) {
            HttpResponse<String> shown = viewer.open(error.getKey());
            assertThat(shown.statusCode() + shown.body().replaceFirst("(?s).*<h1>(.*)</h1>.*", " $1"))
                    .isEqualTo(error.getValue());
            assertThat(shown.body()).contains("href=\"/ali/\"");
        }
        assertThat(get("/ali/actuator/hawtio/", VIEWERS_TOKEN).body())
                .contains("\"status\":403", "\"error\":\"Forbidden\"");
        assertThat(get("/ali/no/such/page", VIEWERS_TOKEN).body()).contains("\"status\":404");
    }
}
