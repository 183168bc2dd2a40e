package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.bid.Bid;
import io.aligateway.fixture.Kafka;
import io.aligateway.fixture.Loopback;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** What one central gateway on PostgreSQL does for 400 centres, with the broker, the server and the clients on its machine. */
final class Centre {

    private static final int CENTRES = 400;
    private static final int EACH = 50;
    private static final int RECORDS = 500_000;

    private Centre() {}

    static void run(Path folder) throws Exception {
        int port = Loopback.freePort();
        try (Databases databases = new Databases(Engine.POSTGRESQL, folder);
                Kafka kafka = new Kafka(folder.resolve("kafka"))) {
            JdbcAddress database = databases.create();
            try (Site site =
                    new Site(folder, database, Site.service(port) + """
                    feeds:
                      - {name: sites, from: "kafka:calls?brokers=%s&consumersCount=4", layout: %s}
                    """.formatted(kafka.brokers(), Spills.LAYOUT))) {
                List<List<byte[]>> spills = Spills.of(CENTRES, (Figures.RUNS + 1) * EACH);
                // The first run of each kind is for the compiler.
                for (int run = 0; run <= Figures.RUNS; run++) {
                    long before = Databases.bytes(database);
                    long start = System.nanoTime();
                    produce(kafka, spills, run * EACH);
                    site.awaitCalls(database, (run + 1L) * CENTRES * EACH);
                    double rate = Figures.perSecond(CENTRES * EACH, System.nanoTime() - start);
                    if (run > 0) {
                        Figures.alone("Spills of 400 centres, from Kafka to PostgreSQL", "a second", rate);
                        Figures.alone(
                                "A spill in PostgreSQL",
                                "bytes",
                                (double) (Databases.bytes(database) - before) / (CENTRES * EACH));
                    }
                }
                site.load(CarrierData.write(folder.resolve("records.dat"), 0, RECORDS));
                site.awaitIndex(database);
                bids(port, 0);
                for (int run = 1; run <= Figures.RUNS; run++) {
                    Figures.alone("Bids of 400 centres, answered from PostgreSQL", "a second", bids(port, run));
                }
            }
        }
    }

    private static void produce(Kafka kafka, List<List<byte[]>> spills, int from) {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka.brokers()), new StringSerializer(), new ByteArraySerializer())) {
            List<Future<?>> sent = new ArrayList<>();
            for (int spill = from; spill < from + EACH; spill++) {
                for (int centre = 0; centre < CENTRES; centre++) {
                    sent.add(producer.send(new ProducerRecord<>(
                            "calls", "centre-" + centre, spills.get(centre).get(spill))));
                }
            }
            producer.flush();
            assertThat(sent).allMatch(Future::isDone);
        }
    }

    private static double bids(int port, int run) throws InterruptedException, ExecutionException {
        return Figures.perSecond(
                CENTRES * EACH,
                Line.together(IntStream.range(run * CENTRES, (run + 1) * CENTRES)
                        .<Callable<Integer>>mapToObj(seed -> () -> bid(port, seed))
                        .toList()));
    }

    private static int bid(int port, int seed) throws IOException {
        Random random = new Random(seed);
        try (Line line = new Line(port)) {
            for (int i = 0; i < EACH; i++) {
                line.write(new Bid(CarrierData.number(random.nextInt(RECORDS)), "01", "02").bytes());
                assertThat(line.receive().length).isPositive();
            }
        }
        return seed;
    }
}
