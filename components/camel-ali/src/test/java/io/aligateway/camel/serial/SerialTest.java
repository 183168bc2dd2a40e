package io.aligateway.camel.serial;

import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.call;
import static io.aligateway.fixture.Screens.checked;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.bid.Bid;
import io.aligateway.camel.BareCamel;
import io.aligateway.camel.link.LinkCounter;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.PseudoTerminal;
import io.aligateway.fixture.RunningCad;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.fixture.Waiting;
import io.aligateway.link.Control;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Kind;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.Fault;
import io.aligateway.simulation.Mischief;
import io.aligateway.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class SerialTest extends BareCamel {

    private Path device;
    private LinkStatus status;

    @BeforeEach
    void nameTheDevice(@TempDir Path folder) {
        device = folder.resolve("adapter");
    }

    @Test
    void theLateAnswersOfACadThatHasStalledDoNotCountForTheNextFrame() throws Exception {
        try (PseudoTerminal cad = new PseudoTerminal(device)) {
            String uri = "ali-serial:" + device + "?ack=true&ackTimeout=1000";
            routes(route -> route.from("direct:in").to(uri));
            assertThat(send(Screens.bytes(Screens.call(1))).getException()).hasMessageContaining("does not answer");
            CompletableFuture<Exchange> second =
                    CompletableFuture.supplyAsync(() -> send(Screens.bytes(Screens.call(2))));
            ByteArrayOutputStream heard = new ByteArrayOutputStream();
            String copies = Screens.call(1).repeat(2) + Screens.call(2);
            Waiting.patiently().until(() -> {
                heard.writeBytes(cad.read(Duration.ofMillis(10)));
                return heard.size() >= copies.length();
            });

            cad.write(Screens.bytes(Loopback.ACK + Loopback.ACK + Loopback.NAK));

            assertThat(second.join().isFailed()).isTrue();
        }
    }

    @Test
    void eachCallRecordOnASerialLineIsAFrame() throws Exception {
        VestaRecords records = VestaRecords.WITH_ROW_ENDS;
        try (PseudoTerminal cpe = new PseudoTerminal(device)) {
            status = receive("ali-serial:" + device + "?layout=" + VestaRecords.LAYOUT, (state, detail) -> {});
            Waiting.patiently().until(() -> status.connections() == 1);

            cpe.write(bytes(records.withScreen(1) + records.withoutScreen(2)));

            assertThat(received("frames", 2))
                    .extracting(BareCamel::text)
                    .containsExactly(records.withScreen(1), records.withoutScreen(2));
        }
    }

    @Test
    void aBidOnASerialLineGetsTheRoutesReply() throws Exception {
        try (PseudoTerminal centre = new PseudoTerminal(device)) {
            String uri = "ali-serial:" + device + "?bids=true";
            status = camel.getEndpoint(uri, LinkEndpoint.class).status();
            routes(route -> route.from(uri)
                    .setBody(exchange -> Screens.bytes(
                            "\u0002" + exchange.getMessage().getBody(Bid.class).number() + "\u0003")));
            Waiting.patiently().until(() -> status.connections() == 1);

            centre.write(new Bid("4805550123", "01", "02").bytes());

            assertThat(centre.read(Duration.ofSeconds(20))).isEqualTo(Screens.bytes("\u00024805550123\u0003"));
        }
    }

    @Test
    void aPortThatIsMissingAtStartAndUnpluggedInMidFrameIsReopenedWithNothingLeaked() throws Exception {
        status = receive("ali-serial:" + device + "?checkByte=true&ack=true", (state, detail) -> {});
        Waiting.patiently()
                .until(() -> status.detail()
                        .equals("there is no port " + device + "; plug its adapter in, or see 'ali ports'"));

        for (int life = 0; life < 5; life++) {
            try (PseudoTerminal line = plugIn()) {
                new AliHost(line.asPeer(), Duration.ofSeconds(30)).send(bytes(call(life)));
                // One write, so that the half frame has been read by the time the heartbeat before it is answered.
                line.write(bytes(checked(Screens.HEARTBEAT) + call(99).substring(0, 50)));
                assertThat(line.read(Duration.ofSeconds(30))).containsExactly(Control.ACK);
            }
            Waiting.patiently().until(() -> status.state() == LinkState.DOWN);
        }

        assertThat(received("frames", 10))
                .extracting(BareCamel::text)
                .containsSubsequence(IntStream.range(0, 5)
                        .mapToObj(life -> checked(call(life)))
                        .toList());
        assertThat(received("damaged", 5)).extracting(BareCamel::text).containsOnly(call(99).substring(0, 50));
        Waiting.patiently().until(() -> linkThreads() <= 1);
        assertThat(openTerminals()).isEmpty();
    }

    @Test
    void aProducerSendsToACadInYaml() throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(device)) {
            yaml("""
                    - from:
                        uri: direct:in
                        steps:
                          - to: ali-serial:%s?checkByte=true&ack=true&ackTimeout=20s
                    """.formatted(device));
            status = camel.getEndpoints().stream()
                    .filter(LinkEndpoint.class::isInstance)
                    .map(endpoint -> ((LinkEndpoint) endpoint).status())
                    .findFirst()
                    .orElseThrow();
            Waiting.patiently().until(() -> status.state() == LinkState.UP);

            try (RunningCad cad = new RunningCad(
                    line.asPeer().with(new Mischief(Set.of(Fault.BAD_CHECK_BYTE), 1, Duration.ZERO, 1)))) {
                assertThat(send(bytes(Screens.OREGON + Screens.ERASE)).getException())
                        .isNull();
                cad.expect(Screens.OREGON, Screens.ERASE);
            }
        }
        assertThat(status.count(LinkCounter.NAKS)).isEqualTo(2);
    }

    @Test
    void theSettingsReachTheTerminalAndATapWritesNothingAndFallsSilentWithoutReopening() throws Exception {
        status = receive(
                "ali-serial:" + device + "?baud=1200&stopBits=2&flowControl=hardware&idleTimeout=300",
                (state, detail) -> {});

        try (PseudoTerminal line = plugIn()) {
            line.write(bytes(Saved.withParity(call(1), "even")));

            assertThat(received("frames", 1).get(0).getBody(AliMessage.class).kind())
                    .isEqualTo(Kind.ALI);
            assertThat(new String(
                            new ProcessBuilder("stty", "-a", "-F", device.toString())
                                    .start()
                                    .getInputStream()
                                    .readAllBytes(),
                            UTF_8))
                    .contains("speed 1200 baud", " cstopb", " crtscts", "-echo ");
            Waiting.patiently().until(() -> status.state() == LinkState.SILENT);
            assertThat(line.read(Duration.ofMillis(300))).isEmpty();
        }
    }

    @Test
    void whatKeepsAPortFromOpeningIsToldWithItsRemedy() throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(device);
                Wire other = SerialLine.plain(line.peer(), 9600).open(true)) {
            assertThatThrownBy(() -> SerialLine.plain(other.peer(), 9600).open(true))
                    .hasMessageEndingWith("another program or route has the port; stop that one");
        }
        assertThatThrownBy(() -> SerialLine.plain(Files.createFile(device).toString(), 9600)
                        .open(true))
                .hasMessageContaining("it is no serial port");
        assertThat(SerialLine.remedy(13, false)).contains("usermod -aG dialout");
        assertThatThrownBy(() -> camel.getEndpoint("ali-serial:" + device + "?flowControl=software&checkByte=true"))
                .hasMessageContaining("would swallow every check byte");
    }

    private PseudoTerminal plugIn() throws IOException {
        PseudoTerminal line = new PseudoTerminal(device);
        Waiting.patiently().until(() -> status.connections() == 1);
        return line;
    }

    private static long linkThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains("AliLink"))
                .count();
    }

    /** Descriptors of terminals that no longer exist. */
    private static List<String> openTerminals() throws IOException {
        List<String> targets = new ArrayList<>();
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            if (Files.isSymbolicLink(descriptor.toPath())) {
                targets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            }
        }
        return targets.stream()
                .filter(target -> target.startsWith("/dev/pts/") && target.endsWith("(deleted)"))
                .toList();
    }
}
