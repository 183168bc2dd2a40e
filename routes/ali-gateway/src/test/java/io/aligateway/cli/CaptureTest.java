package io.aligateway.cli;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Loopback.NAK;
import static io.aligateway.fixture.Screens.HEARTBEAT;
import static io.aligateway.fixture.Screens.OREGON;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.checked;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.PseudoTerminal;
import io.aligateway.fixture.Waiting;
import java.io.EOFException;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CaptureTest {

    private final int port = Loopback.freePort();
    private Path folder;
    private Path file;

    @BeforeEach
    void nameTheFile(@TempDir Path temporary) {
        folder = temporary;
        file = folder.resolve("sample.bin");
    }

    @Test
    void itSavesEveryByteAcrossADisconnectAndSendsNothing() throws Exception {
        String first = checked(HEARTBEAT) + "\u00ff\0\r\n" + OREGON.substring(0, 40);
        String all = first + checked(OREGON);
        try (ServerSocket server = Loopback.listen(port)) {
            Future<Run> capture = capture("--connect", port, "--output", file, "--bytes", all.length());
            try (Loopback sender = new Loopback(server.accept())) {
                assertThat(sender.send(first).finish()).isEmpty();
            }
            try (Loopback sender = new Loopback(server.accept())) {
                assertThat(sender.send(checked(OREGON)).readToEnd()).isEmpty();
            }

            Run run = capture.get(60, SECONDS);
            assertThat(run.status()).isZero();
            assertThat(file).hasBinaryContent(bytes(all));
            assertThat(run.err())
                    .contains("Saved " + all.length() + " bytes, 2 frames (1 heartbeat), 1 damaged frame in " + file)
                    .endsWith("Next: ali layouts draft " + file + "\n");
        }
    }

    @Test
    void withAckAFrameIsAnsweredOnlyOnceItIsInTheFileWhole() throws Exception {
        String wrong = checked(OREGON).replaceFirst("555", "556");
        String saved = checked(OREGON) + wrong + OREGON.substring(0, 10);
        Future<Run> capture =
                capture("--listen", port, "--output", file, "--ack", "--check-byte", "--bytes", saved.length());

        try (Loopback sender = dial()) {
            assertThat(sender.exchange(OREGON)).isEqualTo(ACK);
            assertThat(file).hasBinaryContent(bytes(checked(OREGON)));
            assertThat(sender.send(wrong).read(1)).isEqualTo(NAK);
            assertThat(sender.send(checked(OREGON)).readToEnd()).isEmpty();
        }

        assertThat(capture.get(60, SECONDS).status()).isZero();
        assertThat(file).hasBinaryContent(bytes(saved));
    }

    @Test
    void aSenderThatDialsAgainWithoutClosingTakesOverAndTheBytesGoToStandardOutput() throws Exception {
        Future<Run> capture = capture("--listen", port, "--ack", "--bytes", HEARTBEAT.length() * 2);

        try (Loopback old = dial()) {
            assertThat(old.send(HEARTBEAT).read(1)).isEqualTo(ACK);
            try (Loopback restarted = dial()) {
                assertThat(restarted.send(HEARTBEAT).readToEnd()).isEqualTo(ACK);
            }
            assertThat(old.readToEnd()).isEmpty();
        }

        Run run = capture.get(60, SECONDS);
        assertThat(run.out()).isEqualTo(HEARTBEAT + HEARTBEAT);
        assertThat(run.err()).contains("Only heartbeats came");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void sigtermEndsASerialCaptureWithStatusZeroAndAPrivateFile() throws Exception {
        String sent = checked(OREGON) + "\021\023\r\n";
        try (PseudoTerminal line = new PseudoTerminal(folder.resolve("adapter"));
                Launched capture = Background.launch(
                        folder, "capture", "--serial", line.peer(), "--baud", "1200", "--output", "a call.bin")) {
            Path saved = folder.resolve("a call.bin");
            capture.printed("(Capturing)");
            line.write(bytes(sent));
            Waiting.patiently().until(() -> Files.size(saved) == sent.length());

            assertThat(capture.terminate()).isZero();
            assertThat(line.baud()).isEqualTo(1200);
            assertThat(saved).hasBinaryContent(bytes(sent));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(saved)))
                    .isEqualTo("rw-------");
            assertThat(capture.output()).contains("1 frame in", "Next: ali layouts draft 'a call.bin'");
            assertThatThrownBy(() -> line.read(Duration.ofSeconds(20))).isInstanceOf(EOFException.class);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void garbageFromASerialPortPointsToTheProbe() throws Exception {
        byte[] garbage = new Signal(OREGON, 4800, "8N1").heardAt(9600);
        try (PseudoTerminal line = new PseudoTerminal(folder.resolve("adapter"))) {
            Future<Run> capture = capture("--serial", line.peer(), "--output", file, "--bytes", garbage.length);
            Waiting.patiently().until(line::isSetUp);
            line.write(garbage);

            assertThat(capture.get(60, SECONDS).err())
                    .contains("look like garbage", "ali ports probe " + line.peer())
                    .doesNotContain("draft");
            assertThat(file).hasBinaryContent(garbage);
        }
    }

    @Test
    void whenNothingComesInTimeItSaysWhyAndLeavesNoFile() {
        Run run = Run.onATerminal("capture", "--connect", "" + port, "--output", file.toString(), "--seconds", "1");

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("0 bytes, 0 frames\r", "Nothing came").containsOnlyOnce("cannot connect to");
        assertThat(file).doesNotExist();
    }

    @Test
    void anExistingFileIsLeftAlone() throws Exception {
        Files.writeString(file, "earlier");

        Run run = capture("--listen", port, "--output", file).get(60, SECONDS);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(file + " already exists");
        assertThat(file).hasContent("earlier");
    }

    @Test
    void aLinkThatCannotBeUsedIsRefusedAndLeavesNoFile() throws Exception {
        try (ServerSocket taken = Loopback.listen(port)) {
            assertRefused("cannot listen on 127.0.0.1:" + port, "--listen", taken.getLocalPort(), "--output", file);
        }
        assertRefused("there is no port", "--serial", folder.resolve("adapter"), "--output", file);
        assertRefused("say where the other end is", "--output", file);
        assertRefused("are for --serial", "--listen", port, "--parity", "even", "--output", file);
    }

    private void assertRefused(String reason, Object... flags) throws Exception {
        Run run = capture(flags).get(60, SECONDS);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
        assertThat(file).doesNotExist();
    }

    private Loopback dial() {
        return Waiting.patiently()
                .ignoreException(ConnectException.class)
                .until(() -> new Loopback(port), Objects::nonNull);
    }

    private static Future<Run> capture(Object... flags) {
        return Background.start(() ->
                Run.of(Stream.concat(Stream.of("capture"), Stream.of(flags).map(String::valueOf))
                        .toArray(String[]::new)));
    }
}
