package io.aligateway.cli;

import static io.aligateway.cli.Visitor.location;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SignOnTest extends RunningConsole {

    private static final String ROLES = "roles: {admin: ali-admins, viewer: [dispatch, records]}";

    private final IdentityProvider provider = new IdentityProvider();

    @AfterEach
    void stopProvider() {
        provider.close();
    }

    private String oidc(String more) {
        return "  oidc: {issuer: \"%s\", clientId: ali, clientSecret: %s, %s}"
                .formatted(provider.issuer(), IdentityProvider.SECRET, more);
    }

    private Visitor visitor() {
        return new Visitor(service.address());
    }

    /** Logs in at the provider, and gives the address that it sends the browser back to. */
    private String callback(Visitor visitor, String user) throws Exception {
        visitor.logInAt(provider.issuer() + "/login", user, IdentityProvider.PASSWORD, "");
        String callback = location(visitor.follow(visitor.open("login/oidc")));
        assertThat(callback).startsWith(service.address());
        return callback;
    }

    private HttpResponse<String> signOn(Visitor visitor, Map<String, Object> claims) throws Exception {
        provider.claims.put("u-1", claims);
        return visitor.open(callback(visitor, "u-1"));
    }

    private Visitor signedOn(Map<String, Object> claims) throws Exception {
        Visitor visitor = visitor();
        assertThat(signOn(visitor, claims).statusCode()).isEqualTo(200);
        return visitor;
    }

    private static String session(Visitor visitor) throws Exception {
        HttpResponse<String> answer = visitor.open("api/session");
        return answer.statusCode() == 200
                ? answer.body().replaceFirst(".*\"user\":\"(.*)\",\"role\":\"(\\w+).*", "$1 is $2")
                : "nobody";
    }

    @Test
    void claimsGiveOneRoleAndAReloadEndsTheSessionsWhoseRoleItChanges() throws Exception {
        serve("");
        assertThat(location(visitor().open("login/oidc"))).isEqualTo(service.address() + "login");
        provider.start(service.address());
        assertThat(reload(oidc(ROLES)).out()).isEqualTo("console.oidc: changed\nReloaded.\n");

        Visitor admin = signedOn(Map.of("preferred_username", "admin", "groups", List.of("dispatch", "ali-admins")));
        Visitor viewer = signedOn(Map.of("email", "bo\n\u202E@example.org", "groups", "dispatch"));
        Visitor stranger = visitor();
        HttpResponse<String> refusal =
                signOn(stranger, Map.of("preferred_username", "<cy>", "groups", List.of("admin")));

        assertThat(session(admin)).isEqualTo("sso:admin is admin");
        assertThat(session(viewer)).isEqualTo("sso:bo??@example.org is viewer");
        assertThat(session(stranger)).isEqualTo("nobody");
        assertThat(refusal.statusCode()).isEqualTo(403);
        assertThat(refusal.body()).contains("You have no role here", "&lt;cy&gt;");
        assertThat(viewer.open("api/audit").statusCode()).isEqualTo(403);
        admin.open("api/calls?q=555-0142");
        assertThat(json("/api/audit").toString()).contains("\"sso:admin\"").doesNotContain(IdentityProvider.SECRET);

        reload(oidc("roles: {viewer: dispatch}"));
        assertThat(session(admin)).isEqualTo("nobody");
        assertThat(session(viewer)).endsWith("is viewer");

        reload(oidc(ROLES + ", rolesClaim: realm_access.roles, nameClaim: \"https://example.org/badge\""));
        assertThat(session(viewer)).isEqualTo("nobody");
        provider.userInfo.put("u-1", Map.of("realm_access", Map.of("roles", List.of("records"))));
        assertThat(session(signedOn(Map.of()))).isEqualTo("sso:u-1 is viewer");
        Visitor badge = signedOn(Map.of("https://example.org/badge", 555));
        assertThat(session(badge)).isEqualTo("sso:555 is viewer");

        reload("");
        assertThat(session(badge)).isEqualTo("nobody");
    }

    @Test
    @Tag("long")
    void localAccountsWorkWhileTheProviderIsAwayAndOnlyASoundAnswerLogsIn() throws Exception {
        serve(oidc(ROLES));
        String login = service.address() + "login";
        Visitor early = visitor();
        assertThat(early.follow(early.open("login/oidc")).body()).contains("Single sign-on cannot be reached");
        try (ServerSocket hanging = new ServerSocket(provider.port, 1, InetAddress.getLoopbackAddress())) {
            hanging.setSoTimeout(60_000);
            FutureTask<HttpResponse<String>> waiting = new FutureTask<>(() -> early.open("login/oidc?next=%2Faudit"));
            new Thread(waiting).start();
            try (Socket asked = hanging.accept()) {
                asked.getOutputStream()
                        .write("HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"
                                .getBytes());
                Visitor local = visitor();
                local.logIn("night", PASSWORD, "/");
                assertThat(session(local)).isEqualTo("night is viewer");
                assertThat(location(waiting.get())).isEqualTo(login + "?unreachable&next=%2Faudit");
            }
        }

        provider.start(service.address());
        Map<String, Object> dispatcher = Map.of("groups", "dispatch", "preferred_username", "ann");
        provider.claims.put("u-1", dispatcher);
        String answer = callback(early, "u-1");
        String inAnotherTab = callback(early, "u-1");
        assertThat(location(visitor().open(answer))).as("in another browser").isEqualTo(login + "?expired");
        assertThat(early.open(answer).statusCode()).isEqualTo(200);
        assertThat(early.open(inAnotherTab).statusCode()).isEqualTo(200);
        assertThat(session(early)).isEqualTo("sso:ann is viewer");
        assertThat(location(early.open(answer))).as("a second time").isEqualTo(login + "?expired");

        Instant past = Instant.now().minusSeconds(3600);
        List<Map<String, Object>> faults = List.of(
                Map.of("groups", "dispatch", "aud", List.of("other")),
                Map.of("groups", "dispatch", "iss", provider.issuer() + "/other"),
                Map.of("groups", "dispatch", "nonce", "other"),
                Map.of("groups", "dispatch", "iat", past, "exp", past.plusSeconds(60)));
        for (Map<String, Object> fault : faults) {
            assertThat(location(signOn(visitor(), fault))).as(fault.toString()).isEqualTo(login + "?failed");
        }
        reload(oidc(ROLES).replace(provider.issuer(), provider.issuer() + "/"));
        assertThat(location(visitor().open("login/oidc"))).isEqualTo(login + "?failed");
        reload(oidc(ROLES).replace(IdentityProvider.SECRET, "wrong"));
        assertThat(location(signOn(visitor(), dispatcher))).isEqualTo(login + "?failed");
        reload(oidc(ROLES));
        provider.signWithAKeyThatIsNotPublished();
        assertThat(location(signOn(visitor(), dispatcher))).isEqualTo(login + "?failed");
    }
}
