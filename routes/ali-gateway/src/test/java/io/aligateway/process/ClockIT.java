package io.aligateway.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.bid.Bid;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process under libfaketime, which sets its wall clock and leaves its monotonic one alone, as NTP and {@code date} do. */
@Tag("long")
class ClockIT {

    private static final String FIX =
            "{\"pani\": \"4805550150\", \"callbackNumber\": \"6025550177\", \"classOfService\": \"WPH1\"}";

    @TempDir
    private Path folder;

    private final int feed = Loopback.freePort();
    private final int service = Loopback.freePort();

    @Test
    void whenTheClockIsSetBackAnHourDynamicDataStillExpiresAndARebidIsStillRouted() throws Exception {
        Path clock = Files.writeString(folder.resolve("clock"), "+0");
        Path fixes = Files.createDirectory(folder.resolve("fixes"));
        Files.writeString(folder.resolve("gateway.yaml"), """
                console: {port: 0}
                feeds: [{name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true&retransmissionWindow=5s"}]
                aliService: {from: "ali-tcp://127.0.0.1:%d", layout: oregon}
                dynamic: {expiry: 10s, from: "file:fixes?delay=20&initialDelay=0&include=.*json"}
                """.formatted(feed, service));
        Tables database = Tables.in(folder.resolve("data/ali.db"));
        Map<String, String> faked = Map.of(
                "LD_PRELOAD",
                libfaketime().toString(),
                "FAKETIME_TIMESTAMP_FILE",
                clock.toString(),
                "FAKETIME_CACHE_DURATION",
                "1",
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0",
                "NO_FAKE_STAT",
                "1");

        try (Launched gateway = new Launched(folder, faked, "run", "--config", "gateway.yaml")) {
            gateway.printed("(ready)\\. Console");
            try (Loopback host = new Loopback(feed)) {
                assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
                Files.move(Files.writeString(fixes.resolve("new"), FIX), fixes.resolve("fix.json"));
                database.expect("SELECT pani FROM dynamic_data", "4805550150");

                Files.move(Files.writeString(folder.resolve("new"), "-3600"), clock, StandardCopyOption.ATOMIC_MOVE);

                Waiting.patiently().pollInterval(Duration.ofMillis(500)).until(() -> bid().contains("NO RECORD FOUND"));
                assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
                database.expect(
                        "SELECT COUNT(*), unixepoch(MAX(received_at)) - unixepoch(MIN(received_at)) > 3000 FROM ali_message",
                        "2|1");
            }
        }
    }

    private String bid() throws IOException {
        try (Loopback centre = new Loopback(service)) {
            return centre.send(new String(new Bid("4805550150", "01", "01").bytes(), US_ASCII))
                    .finish();
        }
    }

    /** Without it the test is skipped, or fails if {@code CI=true}. */
    private static Path libfaketime() throws IOException {
        try (Stream<Path> folders =
                Stream.concat(Stream.of(Path.of("/usr/lib"), Path.of("/usr/lib64")), Files.list(Path.of("/usr/lib")))) {
            Optional<Path> library = folders.map(place -> place.resolve("faketime/libfaketimeMT.so.1"))
                    .filter(Files::exists)
                    .findFirst();
            Assumptions.assumeTrue(
                    library.isPresent() || "true".equals(System.getenv("CI")), "libfaketime is not installed");
            return library.orElseThrow();
        }
    }
}
