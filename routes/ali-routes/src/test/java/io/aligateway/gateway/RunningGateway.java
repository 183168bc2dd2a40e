package io.aligateway.gateway;

import io.aligateway.carrier.Carrier;
import io.aligateway.feed.Feed;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.housekeeping.Retention;
import io.aligateway.nena.FileLayout;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.part.Fingerprint;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layouts;
import io.aligateway.service.DynamicSettings;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway in this process, on real files and a real socket, with one feed and one carrier. */
public abstract class RunningGateway {

    @TempDir
    protected Path folder;

    protected final int port = Loopback.freePort();
    protected Path inbox;
    protected Path outbox;
    protected Tables journal;
    protected Tables database;
    protected Duration quiet = Duration.ofMillis(300);
    protected String layout = "centurylink-30w";
    protected Rules rules = Rules.NONE;
    private Gateway gateway;

    @BeforeEach
    void layOut() throws IOException {
        inbox = Files.createDirectories(folder.resolve("in box & ${more}"));
        outbox = folder.resolve("out");
        journal = Tables.in(folder.resolve("data/journal.db"));
        database = Tables.in(folder.resolve("data/ali.db"));
    }

    protected Plan plan() {
        Feed feed = new Feed(
                "cpe",
                "ali-tcp://127.0.0.1:" + port + "?checkByte=true&ack=true",
                List.of(Layouts.named(layout)),
                rules,
                ServiceTable.BUILT_IN,
                Fingerprint.NONE);
        Carrier carrier = new Carrier(
                "sample",
                Set.of("SMPL"),
                inbox,
                outbox,
                FileLayout.nena21(),
                rules,
                quiet,
                false,
                false,
                null,
                null,
                Fingerprint.NONE);
        return new Plan(
                folder.resolve("data"),
                folder.resolve("data"),
                JdbcAddress.of(folder.resolve("data/ali.db")),
                List.of(feed),
                List.of(carrier),
                List.of(),
                folder.resolve("routes"),
                new Plan.AliDatabase(
                        null,
                        null,
                        new DynamicSettings(null, Duration.ofMinutes(1), Fingerprint.NONE),
                        List.of(),
                        null),
                Retention.FOR_EVER,
                null);
    }

    protected void start() throws IOException {
        gateway = Gateway.start(plan());
    }

    @AfterEach
    protected void stop() {
        if (gateway != null) {
            gateway.close();
        }
    }

    protected Path drop(String name, String content) throws IOException {
        return Files.write(inbox.resolve(name), Screens.bytes(content));
    }

    /** Waits for the file's report to have this status, and returns it without its white space. */
    protected String report(String name, String status) {
        Path file = outbox.resolve(name + ".report.json");
        return Waiting.patiently()
                .until(
                        () -> Files.exists(file)
                                ? Files.readString(file).replace("\" : ", "\":").replaceAll("\\s*\n\\s*", "")
                                : "",
                        report -> report.contains("\"status\":\"" + status + "\""));
    }
}
