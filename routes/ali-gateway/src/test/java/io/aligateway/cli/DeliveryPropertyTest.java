package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Kafka;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Signals;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.builder.RouteBuilder;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Drives each kind of sink through refusals, stalls, hang-ups and late answers, chosen from a seed. Whatever is recorded as delivered has
 * arrived whole and in order; whatever has not arrived is in the error channel; and the sink's state has told of the trouble.
 */
@Tag("long")
class DeliveryPropertyTest extends ConfiguredGateway {
    private static final int CALLS = 30;
    private static final int PATIENCE_MILLIS = 300;

    /** The callback numbers of the messages that the destination has accepted, whole. */
    private final List<String> arrived = new CopyOnWriteArrayList<>();

    private interface Mischief {
        void before(int call) throws Exception;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void webhook(long seed) throws Exception {
        Random random = new Random(seed);
        try (RawHttpServer server = new RawHttpServer(Loopback.listen(Loopback.freePort()))) {
            for (int answer = 0; answer < 2 * CALLS; answer++) {
                int choice = answer == 0 ? 0 : random.nextInt(14);
                server.answers.add(out -> answer(
                        choice,
                        out,
                        server.requests.get(server.requests.size() - 1).body()));
            }
            for (int answer = 0; answer < 4 * CALLS; answer++) {
                server.answers.add(out -> answer(
                        -1, out, server.requests.get(server.requests.size() - 1).body()));
            }
            run(
                    "to: \"http://127.0.0.1:" + server.port() + "/?key=a&responseTimeout=" + PATIENCE_MILLIS + "\"",
                    call -> {},
                    () -> {});
        }
    }

    private void answer(int choice, OutputStream out, String body) throws IOException, InterruptedException {
        List<Integer> refusals = List.of(503, 404, 301, 422);
        if (choice >= 0 && choice < refusals.size()) {
            out.write(Screens.bytes(RawHttpServer.status(refusals.get(choice), "")));
        } else if (choice == 4) {
            out.close();
        } else if (choice == 5) {
            RawHttpServer.dripping("HTTP/1.1 200 OK\r\nX: ").write(out);
        } else {
            arrived.add(numberIn(body));
            Thread.sleep(choice == 6 ? 2 * PATIENCE_MILLIS : 0);
            out.write(Screens.bytes(RawHttpServer.OK));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,true", "2,true", "3,false"})
    void link(long seed, boolean ack) throws Exception {
        Random random = new Random(seed);
        try (ServerSocket server = Loopback.listen(Loopback.freePort())) {
            Thread cad = new Thread(() -> playCad(server, random, ack), "cad");
            cad.setDaemon(true);
            cad.start();
            run(
                    "to: \"ali-tcp://127.0.0.1:%d?mode=connect&ack=%b&ackTimeout=%d\", format: oregon"
                            .formatted(server.getLocalPort(), ack, PATIENCE_MILLIS),
                    call -> {},
                    () -> {});
        }
    }

    /** Behind a serial server, which is busy at first. It answers every copy that it gets, in order. Without ACKs, it hangs up only once. */
    private void playCad(ServerSocket server, Random random, boolean ack) {
        for (int connection = 0; !server.isClosed(); connection++) {
            try (Loopback line = new Loopback(server.accept())) {
                boolean open = connection > 0;
                line.send(open ? "" : "Port already in use\r\n");
                while (open) {
                    String frame = frameFrom(line);
                    int choice = ack ? random.nextInt(10) : (connection == 1 && arrived.size() >= 5 ? 0 : 9);
                    open = choice != 0;
                    Thread.sleep(choice == 1 ? PATIENCE_MILLIS * 3 / 2 : 0);
                    if (open && choice != 2) {
                        arrived.add(((AliRecord) SpillDecoder.anyBuiltIn().decode(Frame.sound(Screens.bytes(frame), 0)))
                                .callbackNumber());
                    }
                    line.send(!ack || !open ? "" : choice == 2 ? Loopback.NAK : Loopback.ACK);
                }
            } catch (IOException | InterruptedException hungUp) {
                continue;
            }
        }
    }

    private static String frameFrom(Loopback line) throws IOException {
        StringBuilder frame = new StringBuilder();
        while (frame.isEmpty() || frame.charAt(frame.length() - 1) != Control.ETX) {
            String next = line.read(1);
            if (next.isEmpty()) {
                throw new IOException("the gateway has hung up");
            }
            frame.append(next);
        }
        return frame.toString();
    }

    @Test
    void sql() throws Exception {
        Random random = new Random(1);
        JdbcAddress address = Postgres.common().newDatabase();
        Tables cad = Postgres.tablesOf(address);
        cad.execute("CREATE TABLE calls (n serial, event jsonb CHECK (event ->> 'callbackNumber' NOT LIKE '%7'))");
        String sink =
                "to: \"sql:INSERT INTO calls (event) VALUES (:#json)?template.queryTimeout=1\", database: {url: \"%s\", user: postgres}"
                        .formatted(address.url());
        run(
                sink,
                call -> {
                    int choice = call == 1 ? 0 : random.nextInt(12);
                    if (choice == 0) {
                        cad.execute("BEGIN; LOCK TABLE calls; SELECT pg_sleep(1.5); COMMIT");
                    } else if (choice == 1) {
                        cad.execute(
                                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'ali-gateway' AND datname = current_database()");
                    } else if (call == 2) {
                        cad.execute("ALTER TABLE calls RENAME TO away");
                        send(Screens.call(999));
                        Waiting.patiently().until(() -> !sink("out").status().isUp());
                        cad.execute("ALTER TABLE away RENAME TO calls");
                    }
                },
                () -> cad.rows("SELECT event FROM calls ORDER BY n").forEach(json -> arrived.add(numberIn(json))));
    }

    @Test
    void file() throws Exception {
        Random random = new Random(1);
        Path file = folder.resolve("out/calls.jsonl");
        Path aside = folder.resolve("aside");
        run(
                "to: \"file:out?fileName=calls.jsonl\"",
                call -> {
                    if (call == 1 || (call > 1 && random.nextInt(8) == 0)) {
                        Waiting.patiently().until(() -> sink("out").backlog().length() == 0);
                        Files.move(file, aside);
                        Files.createDirectory(file);
                        send(Screens.call(900 + call));
                        Waiting.patiently().until(() -> !sink("out").status().isUp());
                        Files.delete(file);
                        Waiting.patiently().until(() -> sink("out").backlog().length() == 0);
                        Files.readAllLines(aside).forEach(line -> arrived.add(numberIn(line)));
                        Files.delete(aside);
                    }
                },
                () -> Files.readAllLines(file).forEach(line -> arrived.add(numberIn(line))));
    }

    @Test
    void usersRoute() throws Exception {
        Random random = new Random(1);
        run(
                "to: \"direct:mine\"",
                call -> {
                    if (call == 0) {
                        AtomicInteger attempts = new AtomicInteger();
                        RouteBuilder.addRoutes(
                                gateway.camel(),
                                route -> route.from("direct:mine")
                                        .errorHandler(route.noErrorHandler())
                                        .process(exchange -> {
                                            switch (attempts.getAndIncrement() == 0 ? 0 : random.nextInt(6)) {
                                                case 0 -> throw new IOException("away");
                                                case 1 -> throw new IllegalArgumentException("not for us");
                                                default ->
                                                    arrived.add(numberIn(exchange.getMessage()
                                                            .getBody(String.class)));
                                            }
                                        }));
                    }
                },
                () -> {});
    }

    @Test
    void kafka(@TempDir Path logs) throws Exception {
        try (Kafka kafka = new Kafka(logs)) {
            run(
                    "to: \"kafka:calls?brokers=" + kafka.brokers()
                            + "&requestTimeoutMs=1000&deliveryTimeoutMs=2000&maxBlockMs=2000\"",
                    call -> {
                        if (call == 10 || call == 20) {
                            Waiting.patiently()
                                    .until(() -> sink("out").backlog().length() == 0);
                            Signals.stall(kafka.process());
                            send(Screens.call(900 + call));
                            Waiting.patiently()
                                    .until(() -> !sink("out").status().isUp());
                            Signals.resume(kafka.process());
                        }
                    },
                    () -> {
                        Map<String, Object> settings = Map.of(
                                "bootstrap.servers",
                                kafka.brokers(),
                                "group.id",
                                "test",
                                "auto.offset.reset",
                                "earliest");
                        try (KafkaConsumer<String, String> consumer =
                                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
                            consumer.subscribe(List.of("calls"));
                            Waiting.patiently().pollInSameThread().until(() -> {
                                consumer.poll(Duration.ofMillis(100))
                                        .forEach(record -> arrived.add(numberIn(record.value())));
                                return arrived.contains("520555%04d".formatted(CALLS - 1));
                            });
                        }
                    });
        }
    }

    private interface Harvest {
        void run() throws Exception;
    }

    private void run(String sink, Mischief mischief, Harvest harvest) throws Exception {
        start("sinks: [{name: out, " + sink + "}]");
        for (int call = 0; call < CALLS; call++) {
            mischief.before(call);
            send(Screens.call(call));
        }
        String outcomes =
                "SELECT json ->> 'callbackNumber' FROM event LEFT JOIN delivery ON event_id = id WHERE kind = 'ali' AND outcome %s ORDER BY seq";
        database()
                .expect(
                        "SELECT COUNT(*) FROM ali_message WHERE callback_number = '520555%04d'".formatted(CALLS - 1),
                        "1");
        journal().expect(outcomes.formatted("IS NULL"));
        harvest.run();

        List<String> delivered = journal().rows(outcomes.formatted("= 'delivered'"));
        assertThat(delivered).hasSizeGreaterThan(CALLS / 2);
        Waiting.patiently()
                .untilAsserted(() -> assertThat(arrived.stream().distinct().filter(delivered::contains))
                        .containsExactlyElementsOf(delivered));
        assertThat(journal().rows("SELECT CAST(raw AS TEXT) ->> 'callbackNumber' FROM error ORDER BY seq"))
                .isEqualTo(journal().rows(outcomes.formatted("<> 'delivered'")));
        assertThat(journal().rows("SELECT json ->> 'state' FROM event WHERE kind = 'link' AND source = 'out'"))
                .containsAnyOf("down", "silent");
    }

    private static String numberIn(String json) {
        return String.valueOf(Trees.read(json).get("callbackNumber"));
    }
}
