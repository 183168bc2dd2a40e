package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.fixture.Waiting;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An HTTP server on a plain socket, which answers as a test says, byte for byte. */
final class RawHttpServer implements AutoCloseable {
    static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";

    /** A request as it came, with the time on the monotonic clock. */
    record Request(String head, String body, long nanos) {
        String line() {
            return head.lines().findFirst().orElseThrow();
        }
    }

    interface Answer {
        void write(OutputStream out) throws IOException, InterruptedException;
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final AtomicInteger connections = new AtomicInteger();

    /** The next answers; 200 once they are used up. */
    final Queue<Answer> answers = new ConcurrentLinkedQueue<>();

    private final ServerSocket server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    RawHttpServer(ServerSocket server) {
        this.server = server;
        threads.execute(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    void answer(String... texts) {
        Stream.of(texts).forEach(text -> answers.add(out -> out.write(text.getBytes(ISO_8859_1))));
    }

    static String status(int code, String headers) {
        return "HTTP/1.1 " + code + " X\r\n" + headers + "Content-Length: 0\r\n\r\n";
    }

    /** The start at once, and then a byte now and then for as long as anyone listens. */
    static Answer dripping(String start) {
        return out -> {
            out.write(start.getBytes(ISO_8859_1));
            while (true) {
                Thread.sleep(50);
                out.write('a');
            }
        };
    }

    List<Request> await(int count) {
        return Waiting.patiently().until(() -> List.copyOf(requests), seen -> seen.size() >= count);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket client = server.accept();
                connections.incrementAndGet();
                threads.execute(() -> serve(client));
            } catch (IOException closedOrIdle) {
                continue;
            }
        }
    }

    private void serve(Socket client) {
        try (client) {
            InputStream in = new BufferedInputStream(client.getInputStream());
            for (String head = head(in); head != null; head = head(in)) {
                Matcher length = Pattern.compile("(?i)content-length: (\\d+)").matcher(head);
                String body = new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), UTF_8);
                requests.add(new Request(head, body, System.nanoTime()));
                Answer ok = out -> out.write(OK.getBytes(ISO_8859_1));
                requireNonNullElse(answers.poll(), ok).write(client.getOutputStream());
            }
        } catch (IOException | InterruptedException hungUp) {
            return;
        }
    }

    private static String head(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                return null;
            }
            head.append((char) next);
        }
        return head.toString();
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
