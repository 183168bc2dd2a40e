package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.config.Configuration;
import io.aligateway.fixture.Kafka;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.gateway.Gateway;
import io.aligateway.overview.Overview;
import io.aligateway.part.Part;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A site, which is the configured gateway, and a centre, with a real broker between them. */
@Tag("long")
class KafkaTest extends ConfiguredGateway {

    private static final String CALLS =
            "SELECT id, feed, received_at, callback_number, call_id, sequence, best_latitude, street, extra FROM ali_message ORDER BY journal_seq";
    private static Kafka kafka;

    private Gateway centre;

    @BeforeAll
    static void startTheBroker(@TempDir Path logs) throws IOException {
        kafka = new Kafka(logs);
    }

    @AfterAll
    static void stopTheBroker() {
        kafka.close();
    }

    @AfterEach
    void stopTheCentre() {
        if (centre != null) {
            centre.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "raw"})
    void aSitesCallsReachTheCentreUnderTheirOwnIdFeedAndTimeAndOnlyOnce(String format) throws Exception {
        start("sinks: [{name: state, to: \"kafka:%s?brokers=%s\", format: %1$s, kinds: [ali, erase]}]"
                .formatted(format, kafka.brokers()));
        send(Screens.call(1), Screens.call(2), Screens.ERASE, Screens.call(1));
        List<ConsumerRecord<String, String>> records = read(format, 4);
        assertThat(records).extracting(ConsumerRecord::key).containsOnly("cpe");
        try (KafkaProducer<String, String> again = producer()) {
            if (format.equals("json")) {
                again.send(new ProducerRecord<>(
                        format,
                        null,
                        "cpe",
                        records.get(0).value(),
                        records.get(0).headers()));
            }
        }

        startTheCentre(format);

        database().expect("SELECT COUNT(*) FROM ali_message", "3");
        centre("ali.db").expect(CALLS, database().rows(CALLS).toArray(String[]::new));
        Waiting.patiently().until(() -> committed(format) == (format.equals("json") ? 5 : 4));
        assertThat(centre("journal.db").rows("SELECT COUNT(*) FROM frame")).containsExactly("4");
    }

    @Test
    void anOffsetIsCommittedOnlyOnceTheJournalHasTheRecord() throws Exception {
        produce("locked", Screens.call(1));
        startTheCentre("locked");
        Waiting.patiently().until(() -> committed("locked") == 1);

        try (Connection lock = centre("journal.db").connect()) {
            lock.createStatement().execute("BEGIN IMMEDIATE");
            produce("locked", Screens.call(2), Screens.call(3));
            Waiting.patiently().until(() -> centre.journal().lastFailure() != null);
            assertThat(committed("locked")).isEqualTo(1);
        }

        centre("ali.db")
                .expect(
                        "SELECT feed, callback_number FROM ali_message ORDER BY journal_seq",
                        "mesa|5205550001",
                        "mesa|5205550002",
                        "mesa|5205550003");
        Waiting.patiently().until(() -> committed("locked") == 3);
    }

    @Test
    void whatIsNoCallGoesWholeToTheErrorChannelWithItsPlaceAndHoldsNothingUp() throws Exception {
        String twoFrames = Screens.call(1) + Screens.call(2);
        produce(
                "odd",
                null,
                twoFrames,
                "{\"kind\": \"ali\", \"nomber\": 1}",
                "{\"kind\": \"header\"}",
                "{\"callbackNumber\": \"5205550009\", \"callId\": \"x\", \"sequence\": \"first\"}");

        startTheCentre("odd");

        centre("ali.db").expect("SELECT callback_number, call_id = id, sequence FROM ali_message", "5205550009|1|1");
        assertThat(centre("journal.db").rows("SELECT code, substr(origin, -8), length(raw) FROM error ORDER BY seq"))
                .containsExactly(
                        "noise|offset 0|0",
                        "noise|offset 1|" + twoFrames.length(),
                        "bad-json|offset 2|28",
                        "bad-json|offset 3|18");
    }

    @Test
    void aDamagedRecordIsNotedAndPassedOverAndNoOtherWithIt() throws Exception {
        try (KafkaProducer<String, String> producer = producer()) {
            for (int call = 0; call < 9; call++) {
                producer.send(new ProducerRecord<>("rotten", call % 3, "mesa", Screens.call(call)))
                        .get();
            }
        }
        Path segment = kafka.segment("rotten", 1);
        try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
            file.write(
                    ByteBuffer.wrap(new byte[] {'9'}),
                    Files.readString(segment, ISO_8859_1).indexOf("555-0004"));
        }

        startTheCentre("rotten");

        centre("ali.db")
                .expect(
                        "SELECT substr(callback_number, -1) FROM ali_message ORDER BY 1",
                        "0",
                        "1",
                        "2",
                        "3",
                        "5",
                        "6",
                        "7",
                        "8");
        centre("journal.db")
                .expect(
                        "SELECT origin, message FROM error",
                        "rotten partition 1 offset 1|byte 0: the record is damaged in Kafka, and cannot be read");
    }

    @Test
    void whileItMayNotReadAFeedIsDownAndAfterwardsItHasLostNothing() throws Exception {
        produce("guarded", Screens.call(1));
        startTheCentre("guarded");
        Part<?> feed = centre.parts().find(new PartId(Role.FEED, "guarded")).orElseThrow();
        Waiting.patiently().until(() -> committed("guarded") == 1);
        ResourcePattern topic = new ResourcePattern(ResourceType.TOPIC, "guarded", PatternType.LITERAL);
        AclBinding anything =
                new AclBinding(topic, new AccessControlEntry("User:*", "*", AclOperation.ALL, AclPermissionType.ALLOW));
        AclBinding noReading =
                new AclBinding(topic, new AccessControlEntry("User:*", "*", AclOperation.READ, AclPermissionType.DENY));

        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.brokers()))) {
            admin.createAcls(List.of(anything, noReading)).all().get();
            Waiting.patiently().until(() -> feed.status().cause().contains("Not authorized"));
            produce("guarded", Screens.call(2), Screens.call(3));
            admin.deleteAcls(List.of(noReading.toFilter())).all().get();
        }

        centre("ali.db")
                .expect("SELECT substr(callback_number, -1) FROM ali_message ORDER BY journal_seq", "1", "2", "3");
        Waiting.patiently().until(() -> feed.status().isUp());
    }

    @Test
    void aGatewayStartsWithoutItsBrokersAndSaysSo() throws IOException {
        String away = "127.0.0.1:" + Loopback.freePort();
        Path file = Files.writeString(
                folder.resolve("away.yaml"),
                "feeds: [{name: sites, from: \"kafka:calls?brokers=%s\"}]".formatted(away));

        centre = Gateway.start(Configuration.read(file, Map.of()).plan());

        Waiting.patiently()
                .untilAsserted(
                        () -> assertThat(Overview.of(centre).get("problems").toString())
                                .contains(
                                        "Calls from the feed sites are not arriving",
                                        "no connection to the brokers at " + away));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "feeds: [{name: a, from: 'kafka:calls'}] | name the brokers",
                "feeds: [{name: a, from: 'kafka:calls?brokers=b:1&autoCommitEnable=true'}] | the gateway needs autoCommitEnable=false",
                "sinks: [{name: a, to: 'kafka:calls?brokers=b:1&requestRequiredAcks=0'}] | the gateway needs requestRequiredAcks=all"
            })
    void anOptionThatCouldLoseACallIsRefusedWithItsLine(String section, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), section);

        assertThatThrownBy(() -> Configuration.read(file, Map.of()))
                .hasMessageContaining("line 1")
                .hasMessageContaining(cause);
    }

    private void startTheCentre(String topic) throws IOException {
        Path file = Files.writeString(folder.resolve("centre.yaml"), """
                data: centre
                feeds: [{name: %s, from: "kafka:%<s?brokers=%s", layout: centurylink-30w}]
                """.formatted(topic, kafka.brokers()));
        centre = Gateway.start(Configuration.read(file, Map.of()).plan());
    }

    private Tables centre(String store) {
        return Tables.in(folder.resolve("centre").resolve(store));
    }

    private static KafkaProducer<String, String> producer() {
        return new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka.brokers()), new StringSerializer(), new StringSerializer());
    }

    /** As some other program would: with a key, and none of our headers. */
    private static void produce(String topic, String... values) throws Exception {
        try (KafkaProducer<String, String> producer = producer()) {
            for (String value : values) {
                producer.send(new ProducerRecord<>(topic, "mesa", value)).get();
            }
        }
    }

    private static List<ConsumerRecord<String, String>> read(String topic, int count) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                kafka.brokers(),
                "group.id",
                "test-" + topic,
                "auto.offset.reset",
                "earliest",
                "metadata.max.age.ms",
                "200");
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.subscribe(List.of(topic));
            Waiting.patiently().pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return records.size() == count;
            });
        }
        return records;
    }

    private static long committed(String feed) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.brokers()))) {
            return admin
                    .listConsumerGroupOffsets("ali-gateway-" + feed)
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .values()
                    .stream()
                    .mapToLong(OffsetAndMetadata::offset)
                    .sum();
        }
    }
}
