package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLServerSocket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server that is not ours receives from an HTTP sink, and what the sink makes of its answers. */
class WebhookTest extends ConfiguredGateway {
    private static final String OUTCOMES = "SELECT outcome FROM delivery";

    private RawHttpServer server;

    @BeforeEach
    void listen() throws IOException {
        server = new RawHttpServer(Loopback.listen(Loopback.freePort()));
    }

    @AfterEach
    void hangUp() throws IOException {
        server.close();
    }

    private void deliver(String login, String rest, String more) throws IOException {
        start("sinks:\n  - name: hook\n    to: \"http://" + login + "127.0.0.1:" + server.port() + rest + "\"\n"
                + more);
        send(Screens.call(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/calls?apiKey=abc|POST /calls?apiKey=abc",
                "/a%2Fb/c?sig=a%2Bb%3D&z=1+2&a=%C3%B1&a=2&flag|POST /a%2Fb/c?sig=a%2Bb%3D&z=1+2&a=%C3%B1&a=2&flag",
                "/calls?z=1&httpMethod=PUT&connectTimeout=900&b=x y|PUT /calls?z=1&b=x%20y",
                "?sig=RAW(a+b)|POST /?sig=a%2Bb"
            })
    void theUrlArrivesAsWrittenWithTheMessage(String written, String received) throws IOException {
        deliver("", written, "");

        assertThat(server.await(1).get(0)).satisfies(request -> {
            assertThat(request.line()).isEqualTo(received + " HTTP/1.1");
            assertThat(request.body()).contains("5205550001");
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "us:p%40ss@|/|''|Authorization: Basic dXM6cEBzcw==",
                "''|/?authUsername=us&authPassword=RAW(p@ss)|''|Authorization: Basic dXM6cEBzcw==",
                "''|/?authUsername=us&authPassword=a%2Bb|''|Authorization: Basic dXM6YSti",
                "''|/?authBearerToken=hush|''|Authorization: Bearer hush",
                "''|/|'    headers: {Authorization: Bearer hush}'|Authorization: Bearer hush",
                "''|/|'    headers: {Content-Type: application/x-ndjson}'|Content-Type: application/x-ndjson"
            })
    void credentialsAndHeadersGoWithTheFirstRequest(String login, String rest, String more, String header)
            throws IOException {
        deliver(login, rest, more);

        assertThat(server.await(1).get(0).head())
                .startsWith("POST / HTTP")
                .containsOnlyOnce(header.split(":")[0])
                .contains(header + "\r\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 304, 404, 405, 410, 500})
    @Tag("long")
    void aStatusThatSpeaksOfTheDestinationIsAnOutageEvenIfRedirectsAreFollowedOrFailuresIgnored(int status)
            throws IOException {
        server.answer(RawHttpServer.status(status, "Location: /elsewhere\r\n"));
        deliver("", "/calls?followRedirects=true&throwExceptionOnFailure=false", "");

        journal().expect(OUTCOMES, "delivered");
        assertThat(server.requests)
                .hasSize(2)
                .allSatisfy(request -> assertThat(request.line() + request.body())
                        .startsWith("POST /calls ")
                        .contains("5205550001"));
        journal()
                .expect(
                        "SELECT json ->> 'message' LIKE '%HTTP " + status
                                + "%' FROM event WHERE source = 'hook' AND json ->> 'state' = 'down'",
                        "1");
    }

    @Test
    void aRedirectThatKeepsTheMessageIsFollowedIfThatIsAskedFor() throws IOException {
        server.answer(RawHttpServer.status(307, "Location: /elsewhere\r\n"));
        deliver("", "/calls?followRedirects=true", "");

        assertThat(server.await(2).get(1))
                .satisfies(request -> assertThat(request.line() + request.body())
                        .startsWith("POST /elsewhere ")
                        .contains("5205550001"));
    }

    @Test
    void aMethodWithoutABodyIsAProblemAndNothingIsSent() throws IOException {
        deliver("", "/?httpMethod=GET", "");

        Waiting.patiently().until(() -> sink("hook").status().cause().contains("would go without the message"));
        assertThat(server.requests).isEmpty();
        assertThat(journal().rows(OUTCOMES)).isEmpty();
    }

    @Test
    void theStatusDecidesWhateverTheBodyDoes() throws IOException {
        server.answers.add(RawHttpServer.dripping("HTTP/1.1 200 OK\r\nContent-Length: 999999\r\n\r\n"));
        server.answer(
                "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 2\r\n\r\nok",
                "HTTP/1.1 503 Busy\r\nContent-Type: text/html; charset=none-such\r\nContent-Length: 2\r\n\r\nno");
        deliver("", "/", "");
        send(Screens.call(2), Screens.call(3));

        journal().expect(OUTCOMES, "delivered", "delivered", "delivered");
        assertThat(server.requests)
                .map(request -> Trees.read(request.body()).get("callbackNumber"))
                .containsExactly("5205550001", "5205550002", "5205550003", "5205550003");
    }

    @Test
    void anAnswerWhoseHeadersNeverEndMeetsTheDeadline() throws IOException {
        server.answers.add(RawHttpServer.dripping("HTTP/1.1 200 OK\r\nX-Slow: "));
        deliver("", "/?responseTimeout=1500", "");

        journal().expect(OUTCOMES, "delivered");
        assertThat(server.requests.size()).isGreaterThan(1);
        assertThat(journal()
                        .rows("SELECT json FROM event WHERE source = 'hook'")
                        .toString())
                .contains("the server has not answered within 1.5 s");
    }

    @Test
    @Tag("long")
    void retryAfterIsWaitedFor() throws IOException {
        server.answer(RawHttpServer.status(429, "retry-after: 2\r\n"));
        deliver("", "/", "");

        List<RawHttpServer.Request> requests = server.await(2);
        assertThat(Duration.ofNanos(requests.get(1).nanos() - requests.get(0).nanos()))
                .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
    }

    @Test
    void aServerThatAsksForAClientCertificateGetsIt() throws Exception {
        SelfSigned theirs = SelfSigned.create().saveKeyStore(folder.resolve("theirs.p12"));
        SelfSigned ours = SelfSigned.create().saveKeyStore(folder.resolve("ours.p12"));
        SSLServerSocket socket = (SSLServerSocket) theirs.serving(ours)
                .getServerSocketFactory()
                .createServerSocket(Loopback.freePort(), 5, InetAddress.getLoopbackAddress());
        socket.setNeedClientAuth(true);
        try (RawHttpServer secure = new RawHttpServer(socket)) {
            start("""
                    sinks:
                      - name: hook
                        to: https://127.0.0.1:%d/
                        tls: {keyStore: ours.p12, keyStorePassword: %s, trustStore: theirs.p12, trustStorePassword: %<s}
                      - {name: stranger, to: "https://127.0.0.1:%1$d/"}
                    """.formatted(secure.port(), SelfSigned.PASSWORD));
            send(Screens.call(1));

            journal().expect("SELECT reader FROM delivery", "sink:hook");
            Waiting.patiently().until(() -> sink("stranger").status().cause().contains("certif"));
            assertThat(secure.requests)
                    .singleElement()
                    .satisfies(request -> assertThat(request.body()).contains("5205550001"));
        }
    }
}
