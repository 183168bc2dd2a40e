package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.model.NotFound;
import io.aligateway.overview.Overview;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AliServiceTest extends ConfiguredGateway {

    private static final String FIX =
            "{\"pani\": \"4805550150\", \"callbackNumber\": \"6025550177\", \"classOfService\": \"%s\", \"tower\": {\"latitude\": 33.1, \"longitude\": -111.1}, \"caller\": {\"latitude\": 33.2, \"longitude\": -111.2}, \"uncertaintyMeters\": 18, \"date\": \"2026-05-14\", \"time\": \"%s\"}";

    private final int service = Loopback.freePort();

    private void serve(String options, String more) throws IOException {
        start("aliService: {from: \"ali-tcp://127.0.0.1:" + service + options + "\", layout: centurylink-30w}\n"
                + more);
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.record("I", 150).at(220, "G").text(),
                        NenaFiles.insert(1),
                        NenaFiles.record("U", 1).text()));
        report("a.dat");
    }

    private Run bid(String number) {
        return Run.of(
                "bid", number, "--json", "--position", "07", "--layout", layout, "--connect", "127.0.0.1:" + service);
    }

    private String post(String json) {
        return gateway.takeDynamicData(Screens.bytes(json)).outcome();
    }

    @Test
    void anUnlockedRecordIsServedAnUnknownOneIsNotFoundAndBothAreAudited() throws IOException {
        serve("", "");

        assertThat(bid("4805550001").out()).contains("\"callbackNumber\":\"4805550001\"", "JUNIPER");
        assertThat(bid("4805550009").messages()).singleElement().isInstanceOf(NotFound.class);
        database()
                .expect(
                        "SELECT number, position, outcome FROM ali_bid ORDER BY 1",
                        "4805550001|07|found",
                        "4805550009|07|not-found");
    }

    @Test
    void heartbeatsAreAnsweredAndABadBidIsRefusedWithoutSpoilingTheNext() throws IOException {
        serve("?ack=true", "");

        try (Loopback centre = new Loopback(service)) {
            assertThat(centre.send("H\r").read(1)).isEqualTo(Loopback.ACK);
            assertThat(centre.send("480555000101011\r").read(1)).isEqualTo(Loopback.NAK);
            assertThat(centre.send("48055").send("5000101012\r").read(2)).isEqualTo(Loopback.ACK + "\u0002");
        }
        journal().expect("SELECT code, raw FROM error", "bad-bid|480555000101011");
    }

    @Test
    void thePositionIsTheTowersInPhase1AndTheCallersInPhase2AndNeverAnOlderOne() throws IOException {
        serve("", "");

        assertThat(post(FIX.formatted("WPH1", "130700"))).isEqualTo("stored");
        assertThat(bid("4805550150").out())
                .contains("WPH1", "6025550177", "\"latitude\":33.1")
                .doesNotContain("uncertaintyMeters");
        assertThat(post(FIX.formatted("WPH2", "130722.4"))).isEqualTo("stored");
        assertThat(post(FIX.formatted("WPH1", "130710"))).isEqualTo("superseded");
        assertThat(bid("4805550150").out()).contains("WPH2", "\"latitude\":33.2", "\"uncertaintyMeters\":18");
    }

    @Test
    void dataFromAnEndpointExpiresAndLeavesNothingOfTheCaller() throws IOException {
        Path fixes = Files.createDirectories(folder.resolve("fixes"));
        serve("", "dynamic: {expiry: 3s, from: \"file:" + fixes + "?delay=20&initialDelay=0&include=.*json\"}");
        Files.move(Files.writeString(fixes.resolve("new"), FIX.formatted("WPH2", "130722")), fixes.resolve("fix.json"));

        Waiting.patiently().until(() -> bid("4805550150").out().contains("6025550177"));
        assertThat(Waiting.patiently().until(() -> bid("4805550150").out(), screen -> !screen.contains("6025550177")))
                .contains("WRLS")
                .doesNotContain("33.2", "callbackNumber");
    }

    @Test
    void theOverviewStillShowsTheFeedsWhileTheBidsCannotBeRead() throws Exception {
        serve("", "");
        database().execute("DROP TABLE ali_bid");

        assertThat(Overview.of(gateway).toString()).contains("The database cannot be read", "feed-cpe");
    }

    @Test
    void badDynamicDataIsRefusedWithEveryCauseAndKept() throws IOException {
        serve("", "");

        assertThat(gateway.takeDynamicData(Screens.bytes(FIX.formatted("WPH2", "250000")
                                .replace("33.2", "133.2")
                                .replace("pani", "panni")))
                        .message())
                .contains(
                        "the nearest is 'pani'",
                        "caller.latitude must be a number from -90 to 90",
                        "time must be",
                        "pani is missing");
        assertThat(post("[1]")).isEqualTo("refused");
        journal().expect("SELECT code, count(*) FROM error", "bad-dynamic-data|2");
    }
}
