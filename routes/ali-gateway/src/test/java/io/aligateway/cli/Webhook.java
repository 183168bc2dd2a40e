package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Waiting;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real HTTP server that keeps the bodies that it has taken, across being stopped and started. */
final class Webhook implements AutoCloseable {

    final int port = Loopback.freePort();
    final List<String> taken = new CopyOnWriteArrayList<>();
    final List<String> attempts = new CopyOnWriteArrayList<>();

    /** The statuses of the next answers; 200 once they are used up. */
    final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();

    private HttpServer server;

    Webhook start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", request -> {
            String body = new String(request.getRequestBody().readAllBytes(), UTF_8);
            int status = requireNonNullElse(statuses.poll(), 200);
            attempts.add(request.getRequestMethod() + " "
                    + request.getRequestHeaders().getFirst("Content-Type") + " "
                    + request.getRequestHeaders().getFirst("Idempotency-Key"));
            if (status == 200) {
                taken.add(body);
            }
            request.sendResponseHeaders(status, -1);
            request.close();
        });
        server.start();
        return this;
    }

    /** Waits until the bodies have exactly these values at the path. */
    void expect(String path, String... values) {
        Waiting.patiently()
                .untilAsserted(() -> assertThat(taken)
                        .map(body -> String.valueOf(Trees.at(Trees.read(body), path)))
                        .containsExactly(values));
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
        }
    }
}
