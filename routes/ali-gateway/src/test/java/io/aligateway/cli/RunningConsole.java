package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.console.access.Hashes;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

/** A gateway with its console in this process, and accounts of each role. */
abstract class RunningConsole extends ConfiguredGateway {

    static final String PASSWORD = "a long pass phr\u00E4se";
    static final String VIEWER = basic("night", PASSWORD);
    /** For many requests, since each check of a password is slow by design. */
    static final String VIEWERS_TOKEN = "Bearer token-of-viewer";

    static final String ADMIN = "Bearer token-of-admin";
    static final String CARRIER = "Bearer token-of-carrier";

    private static final String PASSWORD_HASH = Hashes.ofPassword(PASSWORD);

    HttpClient client = HttpClient.newHttpClient();
    Service service;

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    /** The text goes on within the section console. */
    void serve(String more) throws IOException {
        service = Service.start(configureConsole(more), Map.of());
        gateway = service.gateway();
    }

    /** Rewrites the configuration as {@link #serve} writes it, and reloads it from the command line. */
    Run reload(String more) throws IOException {
        configureConsole(more);
        return ali("reload");
    }

    /** Calls an operation of one of Camel's MBeans, as Hawtio does, and returns Jolokia's answer. */
    JsonNode jolokia(String type, String name, String operation, Object... arguments)
            throws IOException, InterruptedException {
        String mbean =
                "org.apache.camel:context=" + gateway.camel().getManagementName() + ",type=" + type + ",name=" + name;
        String call = Trees.write(
                Trees.of("type", "exec", "mbean", mbean, "operation", operation, "arguments", List.of(arguments)));
        return new ObjectMapper()
                .readTree(ask(request("POST", "/actuator/hawtio/jolokia", call), ADMIN)
                        .body());
    }

    void onRoute(String id, String... operations) throws IOException, InterruptedException {
        for (String operation : operations) {
            JsonNode answer = jolokia("routes", "\"" + id + "\"", operation + "()");
            assertThat(answer.path("status").asInt()).as(answer.toString()).isEqualTo(200);
        }
    }

    Path configureConsole(String more) throws IOException {
        return configure("""
                console:
                  port: 0
                  users:
                    - {name: night, role: viewer, hash: "%s"}
                  tokens:
                    - {name: script, role: admin, hash: "%s"}
                    - {name: mpc, role: dynamic, hash: "%s"}
                    - {name: wall, role: viewer, hash: "%s"}
                """.formatted(
                                PASSWORD_HASH,
                                Hashes.ofToken("token-of-admin"),
                                Hashes.ofToken("token-of-carrier"),
                                Hashes.ofToken("token-of-viewer"))
                + more);
    }

    @AfterEach
    void stopService() {
        if (service != null) {
            service.close();
        }
    }

    HttpRequest.Builder request(String method, String path, String body) {
        return HttpRequest.newBuilder(URI.create(service.address()).resolve(path))
                .timeout(Duration.ofSeconds(60))
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
    }

    HttpResponse<String> ask(HttpRequest.Builder request, String authorization)
            throws IOException, InterruptedException {
        return client.send(
                (authorization == null ? request : request.header("Authorization", authorization)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> get(String path, String authorization) throws IOException, InterruptedException {
        return ask(request("GET", path, ""), authorization);
    }

    HttpResponse<String> act(String path, String body) throws IOException, InterruptedException {
        return ask(request("POST", path, body), ADMIN);
    }

    /** Stops the gateway, and starts it again on the same data. */
    void restart() throws IOException {
        service.close();
        service = Service.start(folder.resolve("gateway.yaml"), Map.of());
        gateway = service.gateway();
    }

    /** The audit's entries of this action, oldest first, each as {@code who: subject}. */
    List<String> audited(String action) {
        return journal().rows("SELECT who || ': ' || subject FROM audit WHERE action = '" + action + "' ORDER BY seq");
    }

    JsonNode json(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = get(path, ADMIN);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new ObjectMapper().readTree(response.body());
    }
}
