package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.console.access.Hashes;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;

class AccessTest extends RunningConsole {

    private static final Set<String> OPEN =
            Set.of("GET /login", "GET /actuator/health/liveness", "GET /actuator/health/readiness");
    private static final String FOR_ADMINS =
            "(POST|DELETE) .*|GET (/api/audit|/api/calls/export|.*/original|/actuator(/?|/(hawtio|jolokia).*))";

    /** Every controller's routes, found in the code so that a new one cannot be forgotten. */
    private static List<String> controllers() throws ClassNotFoundException {
        List<String> routes = new ArrayList<>();
        for (BeanDefinition bean : new ClassPathScanningCandidateComponentProvider(true)
                .findCandidateComponents("io.aligateway.console")) {
            for (Method method : Class.forName(bean.getBeanClassName()).getDeclaredMethods()) {
                RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
                if (mapping != null) {
                    routes.add(mapping.method()[0] + " " + mapping.path()[0].replaceAll("\\{part:(\\w+).*", "$1"));
                }
            }
        }
        return routes;
    }

    @Test
    void theManualHasEveryRoute() throws Exception {
        assertThat(Files.readString(Path.of("../../docs/api.md")))
                .contains(controllers().stream()
                        .filter(route -> !OPEN.contains(route))
                        .toList());
    }

    @Test
    void everyRouteIsShutWithoutALoginAndAViewerOnlyReads() throws Exception {
        serve("");
        Set<String> routes = new TreeSet<>(controllers());
        assertThat(routes).hasSizeGreaterThan(15);
        routes.addAll(OPEN);
        json("/actuator")
                .findValuesAsText("href")
                .forEach(href -> routes.add(
                        "GET /" + href.substring(service.address().length()).replace("{*path}", "journal")));
        Stream.of(
                        "/",
                        "/index.html",
                        "/console/app.js",
                        "/webjars/leaflet/dist/leaflet.js",
                        "/actuator/hawtio/",
                        "/actuator/hawtio/jolokia/version",
                        "/actuator/jolokia/version",
                        "/error",
                        "/nowhere")
                .forEach(path -> routes.add("GET " + path));
        routes.add("POST /actuator/jolokia");
        assertThat(get("/api/overview", VIEWER).statusCode()).isEqualTo(200);
        assertThat(get("/actuator/jolokia/version", VIEWER).statusCode()).isEqualTo(403);

        for (String route : routes) {
            String[] parts = route.replaceAll("\\{\\w+}", "4805550001").split(" ");
            HttpResponse<String> stranger = ask(request(parts[0], parts[1], ""), null);
            if (OPEN.contains(route)) {
                assertThat(stranger.statusCode()).as(route).isEqualTo(200);
                assertThat(stranger.body()).as(route).matches("(?s)\\{\"status\":\"UP\"}|<!doctype.*");
                continue;
            }
            assertThat(stranger.statusCode()
                            + stranger.headers().firstValue("Location").orElse(""))
                    .as(route)
                    .matches("40[13]|302.*/login");
            int viewer = ask(request(parts[0], parts[1], ""), VIEWERS_TOKEN).statusCode();
            assertThat(viewer == 403).as(route + " gives a viewer " + viewer).isEqualTo(route.matches(FOR_ADMINS));
            assertThat(viewer).as(route).isNotIn(401, 302);
            assertThat(ask(request(parts[0], parts[1], ""), CARRIER).statusCode() == 403)
                    .as(route)
                    .isEqualTo(!route.contains("/api/dynamic"));
            assertThat(ask(request(parts[0], parts[1], ""), ADMIN).statusCode())
                    .as(route)
                    .isNotIn(401, 403);
            assertThat(ask(request(parts[0], parts[1], ""), "Bearer wrong").statusCode())
                    .as(route)
                    .isEqualTo(401);
        }
    }

    @Test
    @Tag("long")
    void aBrowsersSessionNeedsItsCsrfTokenAndRepeatedFailuresMustWait() throws Exception {
        serve("");
        assertThat(get("/", VIEWER)
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'; script-src 'self';")
                .doesNotContain("unsafe", "http");
        for (int attempt = 0; attempt < 5; attempt++) {
            assertThat(get("/api/session", basic("night", "wrong")).statusCode())
                    .isEqualTo(401);
        }
        assertThat(get("/api/session", VIEWER).statusCode()).isEqualTo(429);

        CookieManager cookies = new CookieManager();
        client = HttpClient.newBuilder().cookieHandler(cookies).build();
        String token =
                get("/login", null).body().replaceFirst("(?s).*_csrf\" type=\"hidden\" value=\"([^\"]+).*", "$1");
        ask(
                request(
                                "POST",
                                "/login",
                                "username=admin&password=" + service.login().password() + "&_csrf=" + token)
                        .setHeader("Content-Type", "application/x-www-form-urlencoded"),
                null);
        assertThat(get("/api/session", null).body()).contains("admin");
        String current = cookies.getCookieStore().getCookies().stream()
                .filter(cookie -> cookie.getName().equals("XSRF-TOKEN"))
                .findFirst()
                .orElseThrow()
                .getValue();

        assertThat(ask(request("POST", "/api/errors/dismiss", "{\"numbers\": []}"), null)
                        .statusCode())
                .isEqualTo(403);
        assertThat(ask(
                                request("POST", "/api/errors/dismiss", "{\"numbers\": []}")
                                        .header("X-XSRF-TOKEN", current),
                                null)
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void overTlsNoSecretOfAnEndpointShowsAnywhere() throws Exception {
        client = HttpClient.newBuilder()
                .sslContext(SelfSigned.create().savePem(folder).trust())
                .build();
        carrier = "{name: sample, poll: \"sftp://us@127.0.0.1:%d/in?password=hush-1\"}".formatted(Loopback.freePort());
        serve("""
                  tls: {certificate: tls.crt, key: tls.key}
                sinks:
                  - {name: hook, to: "http://127.0.0.1:%d/calls?authUsername=us&authPassword=hush-2&api_key=hush-3"}
                """.formatted(Loopback.freePort()));
        send(Screens.call(1));
        Waiting.patiently()
                .until(() -> json("/api/overview")
                        .path("problems")
                        .findValuesAsText("name")
                        .containsAll(List.of("hook", "sample")));

        assertThat(service.address()).startsWith("https://");
        String dump =
                "{\"type\": \"exec\", \"mbean\": \"org.apache.camel:context=ali-gateway,type=context,name=\\\"ali-gateway\\\"\", \"operation\": \"dumpRoutesAsXml()\"}";
        String read = "{\"type\": \"read\", \"mbean\": \"org.apache.camel:*\", \"config\": {\"ignoreErrors\": true}}";
        String jolokia = ask(request("POST", "/actuator/jolokia", "[" + dump + "," + read + "]"), ADMIN)
                .body();
        assertThat(jolokia).contains("<route ", "EndpointUri", "/calls");
        assertThat(Pattern.compile(".{0,200}hush.{0,20}")
                        .matcher(jolokia
                                + json("/api/overview")
                                + get("/actuator/health", ADMIN).body()
                                + get("/actuator/prometheus", ADMIN).body()
                                + journal().rows("SELECT json FROM event"))
                        .results()
                        .map(MatchResult::group))
                .isEmpty();
    }

    @Test
    void theCommandsHashesAreThoseThatTheConfigurationTakes() throws IOException {
        String password =
                Run.piping("a long pass phrase\n", "hash", "password").out().strip();
        List<String> token = Run.of("hash", "token").out().lines().toList();
        configure("console:\n  users: {name: a, role: admin, " + password + "}\n  tokens: {name: b, role: viewer, "
                + token.get(1) + "}");

        assertThat(ali("run --check").status()).isZero();
        assertThat(token.get(1))
                .isEqualTo("hash: " + Hashes.ofToken(token.get(0).substring("token: ".length())));
        assertThat(Run.piping("short\n", "hash", "password").err()).contains("at least 12");
        configure("console: {users: {name: a, role: admin, hash: my-password}}");
        assertThat(ali("run --check").err())
                .contains("'ali hash password' makes one")
                .doesNotContain("my-password");
    }
}
