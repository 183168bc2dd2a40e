package io.aligateway.cli;

import static io.aligateway.fixture.Screens.OREGON;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.camel.serial.SerialLine;
import io.aligateway.fixture.Launched;
import io.aligateway.fixture.PseudoTerminal;
import io.aligateway.fixture.Waiting;
import io.aligateway.wire.Wire;
import java.io.EOFException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class PortsProbeTest {

    private Path folder;
    private Path device;

    @BeforeEach
    void nameTheDevice(@TempDir Path temporary) {
        folder = temporary;
        device = folder.resolve("adapter");
    }

    @Test
    void itFindsTheSpeedParityAndCheckByteWithoutWritingOrQuotingAnything() throws Exception {
        Run run = probe(new Signal(checked(OREGON), 4800, "7E1"));

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsPattern("9600 +[\\d,]+ +garbage")
                .containsPattern("4800 +[\\d,]+ +clean text, 7E1")
                .endsWith("\nali-serial:" + device + "?baud=4800&dataBits=7&parity=even&checkByte=true\n");
        assertThat(run.err()).contains("4800 baud: ", "Place a test call.");
        assertThat((run.out() + run.err()).replace(device.toString(), "")).doesNotContain("555-");
    }

    @Test
    void textWithoutStxAndEtxCounts() throws Exception {
        Run run = probe(new Signal(OREGON.substring(1, OREGON.length() - 1), 1200, "8N1"));

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("without STX and ETX").endsWith("?baud=1200\n");
    }

    @Test
    void aSilentLineGivesNoSetting() throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(device)) {
            Run run = Run.of("ports", "probe", line.peer(), "--timeout", "1");

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).containsPattern("9600 +0 +nothing came").contains("rules out no speed");
            assertThat(run.err()).contains("Place test calls").hasLineCount(1);
        }
    }

    @Test
    void sigtermGivesTheTableSoFarAndStatusOne() throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(device);
                Launched probe = Background.launch(folder, "ports", "probe", line.peer())) {
            Waiting.patiently().until(line::isSetUp);

            assertThat(probe.terminate()).isEqualTo(1);
            assertThat(probe.output()).contains("Verdict", "No setting was found");
        }
    }

    @Test
    void aPortThatAnotherProcessHoldsKeepsItsSpeedAndItsBytes() throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(device);
                Wire gateway = SerialLine.plain(line.peer(), 2400).open(true)) {
            line.write(bytes("H"));

            try (Launched probe = Background.launch(folder, "ports", "probe", line.peer())) {
                assertThat(probe.exitStatus()).isEqualTo(2);
                assertThat(probe.output()).contains("another program or route has the port");
            }
            assertThat(line.baud()).isEqualTo(2400);
            assertThat(gateway.read(Duration.ofSeconds(20))).isEqualTo(bytes("H"));
        }
    }

    @Test
    void whatIsNoPortIsUnusable() throws Exception {
        Run missing = Run.of("ports", "probe", device.toString());
        Run file = Run.of("ports", "probe", Files.createFile(device).toString());

        assertThat(missing.status()).isEqualTo(2);
        assertThat(missing.err()).startsWith("ali: there is no port " + device);
        assertThat(file.status()).isEqualTo(2);
        assertThat(file.err()).contains("it is no serial port");
    }

    /** Places a call whenever the speed changes, and again whenever the probe has waited for a while. */
    private Run probe(Signal call) throws Exception {
        try (PseudoTerminal line = new PseudoTerminal(device)) {
            Future<Run> run = Background.start(() -> Run.onATerminal("ports", "probe", line.peer(), "--timeout", "50"));
            Waiting.patiently().until(line::isSetUp);
            AtomicInteger lastSpeed = new AtomicInteger();
            AtomicInteger polls = new AtomicInteger();
            Waiting.patiently().until(() -> {
                int speed = line.baud();
                if (lastSpeed.getAndSet(speed) != speed || polls.incrementAndGet() % 100 == 0) {
                    line.write(call.heardAt(speed));
                }
                return run.isDone();
            });
            assertThatThrownBy(() -> line.read(Duration.ofSeconds(20)))
                    .as("the line ends without a byte for the sender")
                    .isInstanceOf(EOFException.class);
            return run.get();
        }
    }
}
