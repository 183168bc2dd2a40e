package io.aligateway.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.bid.Bid;
import io.aligateway.bid.BidClient;
import io.aligateway.config.Configuration;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Pidf;
import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Signals;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.gateway.Gateway;
import io.aligateway.overview.Overview;
import io.aligateway.screen.Layouts;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gateways on one PostgreSQL and one shared folder. */
@EnabledOnOs(OS.LINUX)
@Tag("long")
class SeveralGatewaysIT {

    @TempDir
    private Path folder;

    private final Orders orders = new Orders(2);
    private final List<Gateway> gateways = new ArrayList<>();
    private Postgres postgres;
    private JdbcAddress address;
    private Tables database;

    @BeforeEach
    void startTheServer() throws IOException, SQLException {
        postgres = new Postgres(folder.resolve("postgres"), Map.of());
        address = postgres.newDatabase();
        database = Postgres.tablesOf(address);
        Files.createDirectories(folder.resolve("sample/in"));
    }

    @AfterEach
    void stopAll() throws IOException {
        gateways.forEach(Gateway::close);
        postgres.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dies", "hangs"})
    void anotherFinishesTheFilesOfOneThat(String fate) throws Exception {
        try (Victim first = new Victim(folder.resolve("first"), database, configuration());
                Undisturbed undisturbed = new Undisturbed(folder.resolve("undisturbed"))) {
            undisturbed.drop(orders.file(40_000), folder);
            Waiting.patiently()
                    .ignoreExceptions()
                    .until(() -> !database.rows("SELECT 1 FROM carrier_file WHERE checkpoint > 0")
                            .isEmpty());
            if (fate.equals("dies")) {
                first.close();
            } else {
                Signals.stall(first.launched().process());
            }
            assertThat(database.rows("SELECT status FROM carrier_file")).containsExactly("loading");

            undisturbed.drop(orders.file(2000), folder);
            start("second", "");
            undisturbed.expectSameAs(database);
            assertThat(folder.resolve("sample/out/day-001.dat.report.txt"))
                    .content()
                    .contains("40000 records received");

            Signals.resume(first.launched().process());
            undisturbed.drop(orders.file(2000), folder);
            undisturbed.expectSameAs(database);
        }
    }

    @Test
    void twoThatStartWithoutTheDatabaseCatchUpTakeEachFileOnceAndAnswerWithEachOthersData() throws Exception {
        int feed = Loopback.freePort();
        int bids = Loopback.freePort();
        postgres.close();
        Gateway first = start("first", """
                feeds: [{name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: centurylink-30w}]
                sinks: [{name: own, to: "sql:INSERT INTO own VALUES (:#id, :#function) ON CONFLICT DO NOTHING", kinds: [nena]}]
                """.formatted(feed));
        start(
                "second",
                "aliService: {from: \"ali-tcp://127.0.0.1:%d?ack=true\", layout: centurylink-30w}".formatted(bids));
        BidClient bidder = new BidClient(List.of("127.0.0.1:" + bids), false, Duration.ofSeconds(30));
        Bid bid = new Bid("5205550460", "01", "02");

        try (Undisturbed undisturbed = new Undisturbed(folder.resolve("undisturbed"));
                Loopback host = new Loopback(feed)) {
            for (int day = 0; day < 6; day++) {
                undisturbed.drop(orders.file(50), folder);
            }
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
            assertThatThrownBy(() -> bidder.ask(bid)).hasMessageContaining("NAK");
            Waiting.patiently()
                    .untilAsserted(() -> assertThat(Trees.write(Overview.of(first)))
                            .contains("cannot reach " + address, "\"routes\":[\"database\"],\"backlog\":1")
                            .contains("The files of the carrier sample are held up: cannot reach"));
            assertThat(folder.resolve("sample/in/day-001.dat")).exists();

            postgres.start();
            Waiting.patiently().until(() -> first.database().trouble() == null);
            database.execute("CREATE TABLE own (id TEXT PRIMARY KEY, function TEXT)");
            undisturbed.expectSameAs(database);
        }
        database.expect("SELECT callback_number FROM ali_message", "5205550001");
        database.expect("SELECT (SELECT COUNT(*) FROM own) = COUNT(*) FROM ali_record_history", "true");

        first.takeDynamicData(
                "{\"pani\": \"5205550460\", \"classOfService\": \"WPH1\", \"callbackNumber\": \"5205550177\"}"
                        .getBytes(UTF_8));
        assertThat(Layouts.named("centurylink-30w")
                        .decode(bidder.ask(bid).bytes())
                        .callbackNumber())
                .isEqualTo("5205550177");
        database.expect("SELECT number, dynamic FROM ali_bid", "5205550460|1");
    }

    @Test
    void aLocationUriOfOneWorksOnTheOtherAndEndsWithItsCallThere() throws Exception {
        List<Integer> ports = List.of(Loopback.freePort(), Loopback.freePort());
        Gateway first = start(
                "first",
                "held: {allowedAddresses: [127.0.0.1], port: %d, publicUrl: \"http://127.0.0.1:%d\"}"
                        .formatted(ports.toArray()));
        Gateway second = start("second", "held: {allowedAddresses: [127.0.0.1], port: " + ports.get(1) + "}");
        String fix =
                "{\"pani\": \"5205550460\", \"classOfService\": \"WPH2\", \"callbackNumber\": \"%s\", \"caller\": {\"latitude\": %s, \"longitude\": -111}}";
        HttpClient client = HttpClient.newHttpClient();
        first.takeDynamicData(fix.formatted("5205550177", "32.1").getBytes(UTF_8));
        String answer = client.send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + ports.get(0) + "/held"))
                                .POST(HttpRequest.BodyPublishers.ofString(Pidf.request("", "<mdn>5205550460</mdn>")))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
        HttpRequest follow = HttpRequest.newBuilder(
                        URI.create(Pidf.values(answer, "locationURI").get(0)))
                .build();

        second.takeDynamicData(fix.formatted("5205550177", "32.2").getBytes(UTF_8));
        assertThat(client.send(follow, HttpResponse.BodyHandlers.ofString()).body())
                .contains("32.2 -111");
        first.takeDynamicData(fix.formatted("5205550188", "32.3").getBytes(UTF_8));
        assertThat(client.send(follow, HttpResponse.BodyHandlers.ofString()).body())
                .contains("locationUnknown");
    }

    private String configuration() {
        return """
                shared: ../shared
                database: {url: "%s", user: postgres}
                carriers: [{name: sample, inbox: ../sample/in, outbox: ../sample/out}]
                """.formatted(address.url());
    }

    private Gateway start(String name, String more) throws IOException {
        Path file = Files.createDirectories(folder.resolve(name)).resolve("gateway.yaml");
        gateways.add(Gateway.start(Configuration.read(Files.writeString(file, configuration() + more), Map.of())
                .plan()));
        return gateways.get(gateways.size() - 1);
    }
}
