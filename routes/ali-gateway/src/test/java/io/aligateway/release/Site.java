package io.aligateway.release;

import static io.aligateway.fixture.Postgres.tablesOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.bid.Bid;
import io.aligateway.bid.BidClient;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Webhook;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What surrounds a gateway: its folder, an empty database, free ports, and the receiver of its sink. */
final class Site implements AutoCloseable {

    final Path folder;
    final Engine engine;
    final JdbcAddress journalAddress;
    final JdbcAddress databaseAddress;
    final int feedPort = Loopback.freePort();
    final Webhook webhook = new Webhook();

    private final int servicePort = Loopback.freePort();

    Site(Path folder, Engine engine) throws IOException, SQLException {
        Path data = Files.createDirectories(folder.resolve("data"));
        this.folder = folder;
        this.engine = engine;
        this.journalAddress = JdbcAddress.of(data.resolve("journal.db"));
        this.databaseAddress = engine.newDatabase(data);
    }

    Path configuration() {
        return folder.resolve("gateway.yaml");
    }

    /** The variables of the configuration. */
    Map<String, String> environment() {
        return Map.of(
                "DATABASE_URL", engine == Engine.SQLITE ? "jdbc:sqlite:data/ali.db" : databaseAddress.url(),
                "FEED_PORT", "" + feedPort,
                "SERVICE_PORT", "" + servicePort,
                "WEBHOOK_PORT", "" + webhook.port);
    }

    Tables journal() {
        return tablesOf(journalAddress);
    }

    Tables database() {
        return tablesOf(databaseAddress);
    }

    /** The screen that the gateway answers with. */
    String bid(String number) throws IOException, InterruptedException {
        BidClient centre = new BidClient(List.of("127.0.0.1:" + servicePort), false, Duration.ofSeconds(30));
        return new String(centre.ask(new Bid(number, "07", "01")).content(), ISO_8859_1);
    }

    @Override
    public void close() {
        webhook.close();
    }
}
