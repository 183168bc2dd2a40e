package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Kafka;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Signals;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.fixture.Webhook;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Harms two real processes amid calls and a file's load. A site stores into PostgreSQL, and sends each call to a webhook and
 * to Kafka. A centre takes the calls from Kafka, and stores into SQLite. The properties {@code faults.kills},
 * {@code faults.others} and {@code faults.seed} make the run longer, or another one.
 */
@EnabledOnOs(OS.LINUX)
@Tag("long")
class FaultsIT {

    private static final int KILLS = Integer.getInteger("faults.kills", 2);
    private static final int OTHERS = Integer.getInteger("faults.others", 1);
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int RECORDS = 8000;
    private static final String CALLS =
            "SELECT id, feed, callback_number, call_id, sequence FROM ali_message ORDER BY journal_seq";

    private interface Step {
        void run() throws Exception;
    }

    private record Fault(String name, Victim victim, Step harm) {}

    private final Random random = new Random(SEED);
    private final Orders orders = new Orders(SEED);
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Webhook webhook = closeLater(new Webhook());
    private Postgres postgres;
    private Kafka kafka;
    private Caller caller;
    private Victim site;
    private Victim centre;
    private Undisturbed undisturbed;
    private int killsInALoad;
    private int reloads;

    @BeforeEach
    void startAll(@TempDir Path folder) throws Exception {
        int port = Loopback.freePort();
        kafka = closeLater(new Kafka(folder.resolve("kafka")));
        postgres = closeLater(new Postgres(folder.resolve("postgres"), Map.of()));
        JdbcAddress database = postgres.newDatabase();
        webhook.start();
        caller = closeLater(new Caller(port));
        site = closeLater(new Victim(folder.resolve("site"), Postgres.tablesOf(database), """
                database: {url: "%s?socketTimeout=2", user: postgres}
                feeds: [{name: mesa, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: centurylink-30w}]
                carriers: [{name: sample}]
                sinks:
                  - {name: map, to: "http://127.0.0.1:%d/?responseTimeout=1500"}
                  - {name: state, to: "kafka:calls?brokers=%s&maxBlockMs=1500&requestTimeoutMs=1000&deliveryTimeoutMs=1500"}
                """.formatted(
                        database.url(), port, webhook.port, kafka.brokers())));
        centre = closeLater(
                new Victim(folder.resolve("centre"), Tables.in(folder.resolve("centre/data/ali.db")), """
                feeds: [{name: sites, from: "kafka:calls?brokers=%s&sessionTimeoutMs=3000&heartbeatIntervalMs=500&metadataMaxAgeMs=1000"}]
                carriers: [{name: sample}]
                """.formatted(
                                kafka.brokers())));
        undisturbed = closeLater(new Undisturbed(folder.resolve("undisturbed")));
        round(new Fault("nothing", site, () -> {}));
    }

    @AfterEach
    void stopAll() throws Exception {
        webhook.answering.release();
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    @Test
    void afterEachFaultEveryCallIsEverywhereOnceAndInOrderAndTheRecordsAreThoseOfAnUndisturbedRun() throws Exception {
        List<Fault> faults = new ArrayList<>();
        for (int kill = 0; kill < KILLS; kill++) {
            Victim victim = kill % 2 == 0 ? site : centre;
            faults.add(new Fault("kill -9", victim, () -> kill(victim)));
        }
        Collections.nCopies(OTHERS, otherFaults()).forEach(faults::addAll);
        Collections.shuffle(faults, random);

        for (Fault fault : faults) {
            try {
                round(fault);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(
                        "after " + fault.name() + ", with seed " + SEED + "\n"
                                + site.launched().output() + "\n"
                                + centre.launched().output(),
                        e);
            }
        }

        System.out.printf(
                "%d faults; %d of %d kills were amid a load; %d calls; %d were repeated to the webhook%n",
                faults.size(),
                killsInALoad,
                KILLS,
                caller.acknowledged.size(),
                webhook.taken.size() - caller.acknowledged.size());
    }

    private List<Fault> otherFaults() {
        return List.of(
                outage("database stopped", "database", postgres::close, postgres::start),
                outage(
                        "database stalled",
                        "database",
                        () -> Signals.stall(postgres.process()),
                        () -> Signals.resume(postgres.process())),
                outage("broker stopped", "sink state", kafka::close, kafka::start),
                outage(
                        "broker stalled",
                        "sink state",
                        () -> Signals.stall(kafka.process()),
                        () -> Signals.resume(kafka.process())),
                outage("sink stopped", "sink map", webhook::close, webhook::start),
                outage("sink stalled", "sink map", webhook.answering::acquire, webhook.answering::release),
                new Fault("full disks", site, this::fillDisks),
                new Fault("reload", site, this::reload),
                new Fault("resend", site, this::resend));
    }

    /** The feed's link is closed and opened again, and both sinks and the carrier are replaced. */
    private void reload() throws Exception {
        Path file = site.folder.resolve("gateway.yaml");
        boolean there = ++reloads % 2 == 1;
        String text = Files.readString(file);
        for (List<String> pair : List.of(
                List.of("ack=true\"", "ack=true&frameTimeout=4000\""),
                List.of("responseTimeout=1500", "responseTimeout=1501"),
                List.of("maxBlockMs=1500", "maxBlockMs=1501"),
                List.of("{name: sample}", "{name: sample, quietSeconds: 4}"))) {
            text = text.replace(pair.get(there ? 0 : 1), pair.get(there ? 1 : 0));
        }
        Files.writeString(file, text);
        assertThat(site.command("reload"))
                .contains("feed mesa: changed", "sink map: changed", "sink state: changed", "carrier sample: changed");
    }

    /** The centre gets the calls again too, and must store none twice. The next fault may come before all are through. */
    private void resend() throws Exception {
        long repeats = repeats();
        site.command("resend", "--sink", "state", "--since", "5m");
        site.command("resend", "--sink", "map", "--since", "5m");
        Waiting.patiently().until(() -> repeats() > repeats);
    }

    private long repeats() {
        List<String> taken = List.copyOf(webhook.taken);
        return taken.size() - taken.stream().distinct().count();
    }

    /** It lasts until the site has said that this part is down, and has gone on acknowledging. */
    private Fault outage(String name, String part, Step begin, Step end) {
        return new Fault(name, site, () -> {
            String complaint = part + " is down";
            long before = site.said(complaint);
            begin.run();
            Waiting.patiently().until(() -> site.said(complaint) > before);
            caller.awaitMore(10);
            end.run();
        });
    }

    private void kill(Victim victim) throws IOException {
        victim.close();
        killsInALoad += victim.database
                .rows("SELECT 1 FROM carrier_file WHERE reported_at IS NULL")
                .size();
        victim.start();
    }

    /** First the centre's, so that Kafka has calls for it that it cannot keep. */
    private void fillDisks() throws Exception {
        centre.launched().limitFiles("1");
        caller.awaitMore(40);
        int refusals = caller.refusals.get();
        site.launched().limitFiles("1");
        Waiting.patiently().until(() -> caller.refusals.get() > refusals + 10);
        site.launched().limitFiles("unlimited");
        centre.launched().limitFiles("unlimited");
    }

    /** Three faults in four come once the victim has taken the file, and the fourth at any moment of taking it. */
    private void round(Fault fault) throws Exception {
        caller.begin();
        String file = undisturbed.drop(orders.file(RECORDS), site.folder, centre.folder);
        if (random.nextInt(4) > 0) {
            Waiting.patiently()
                    .until(() -> !Files.exists(
                            fault.victim().folder.resolve("sample/in").resolve(file)));
        }
        Thread.sleep(random.nextInt(600));
        fault.harm().run();
        caller.awaitMore(5);
        caller.end();
        expectAllWhole();
    }

    private void expectAllWhole() {
        List<String> acknowledged = List.copyOf(caller.acknowledged);
        site.database.expect(
                "SELECT callback_number FROM ali_message ORDER BY journal_seq", acknowledged.toArray(String[]::new));
        centre.database.expect(CALLS, site.database.rows(CALLS).toArray(String[]::new));
        // A sink may get a message again, as the very same.
        Waiting.patiently()
                .untilAsserted(() -> assertThat(webhook.taken.stream()
                                .distinct()
                                .map(body -> Trees.read(body).get("callbackNumber")))
                        .isEqualTo(acknowledged));
        undisturbed.expectSameAs(site.database);
        undisturbed.expectSameAs(centre.database);
    }

    private <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }
}
