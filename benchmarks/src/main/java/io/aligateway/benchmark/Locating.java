package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.aligateway.database.Database;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Pidf;
import io.aligateway.service.Lookup;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How soon a HELD request is answered, against the JDK's HTTP server, which makes the same look-up and returns one stored answer. */
final class Locating {

    private static final int RECORDS = 500_000;
    private static final int WARM_UP = 40_000;
    private static final int RUNS = 5;
    private static final int PACED = 2000;
    private static final Duration PAUSE = Duration.ofMillis(2);
    private static final Pattern NUMBER = Pattern.compile("tel:\\+1(\\d{10})");

    private final Random random = new Random(1);

    private Locating() {}

    static void run(Path folder) throws Exception {
        int port = Loopback.freePort();
        try (Databases databases = new Databases(Engine.SQLITE, folder)) {
            JdbcAddress address = databases.create();
            try (Site site = new Site(folder, address, """
                    held: {port: %d, allowedAddresses: [127.0.0.1], requestsPerSecond: 1000000}
                    ng911: {domain: psap.example.org, provider: {companyId: SITE, name: Sample County, contact: 480-555-0100}}
                    """.formatted(port));
                    Database database = Database.open(address)) {
                site.load(CarrierData.write(folder.resolve("records.dat"), 0, RECORDS));
                site.awaitIndex(address);
                new Locating().compare(port, database);
            }
        }
    }

    private void compare(int port, Database database) throws IOException, InterruptedException {
        byte[] answer;
        try (Line line = new Line(port)) {
            answer = line.post(request(0));
        }
        assertThat(new String(answer, UTF_8)).contains("locationURI", "civicAddress", "SubscriberInfo");
        HttpServer bare = bare(database, answer);
        try {
            int barePort = bare.getAddress().getPort();
            p99(port, WARM_UP, Duration.ZERO);
            p99(barePort, WARM_UP, Duration.ZERO);
            // The compiler has seen no pause so far.
            p99(port, 2 * PACED, PAUSE);
            p99(barePort, 2 * PACED, PAUSE);
            for (int run = 0; run < RUNS; run++) {
                Figures.atMost(
                        3,
                        "A HELD request among 500,000 records, p99, against a bare server",
                        "ms",
                        p99(port, PACED, PAUSE),
                        p99(barePort, PACED, PAUSE));
            }
        } finally {
            bare.stop(0);
        }
    }

    private double p99(int port, int count, Duration pause) throws IOException, InterruptedException {
        try (Line line = new Line(port)) {
            return p99(line, count, pause);
        }
    }

    private double p99(Line line, int count, Duration pause) throws IOException, InterruptedException {
        List<Long> nanos = new ArrayList<>();
        int located = 0;
        for (int i = 0; i < count; i++) {
            byte[] request = request(random.nextInt(RECORDS));
            TimeUnit.MILLISECONDS.sleep(pause.toMillis());
            long start = System.nanoTime();
            byte[] answer = line.post(request);
            nanos.add(System.nanoTime() - start);
            located += new String(answer, UTF_8).contains("<presence") ? 1 : 0;
        }
        assertThat(located).isGreaterThan(count * 99 / 100);
        return Figures.p99(nanos);
    }

    private static byte[] request(int index) {
        return Pidf.request("", "<uri>tel:+1" + CarrierData.number(index) + "</uri>")
                .getBytes(UTF_8);
    }

    private static HttpServer bare(Database database, byte[] answer) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/held", exchange -> {
            Matcher number = NUMBER.matcher(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            byte[] body = number.find() && Lookup.of(database, number.group(1)).isPresent() ? answer : new byte[1];
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        return server;
    }
}
