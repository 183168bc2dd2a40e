package io.aligateway.cli;

import static io.aligateway.cli.SshUser.get;
import static io.aligateway.cli.SshUser.list;
import static io.aligateway.cli.SshUser.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.sshd.client.channel.ClientChannel;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.util.net.SshdSocketAddress;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.sftp.client.SftpClient;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SftpUploadTest extends ConfiguredGateway {

    private static final String FILES = "SELECT name, status FROM carrier_file ORDER BY seq";
    private static final String ERRORS = "SELECT code FROM error";

    private final int sftpPort = Loopback.freePort();
    private final SshUser user = new SshUser();
    private SftpClient sftp;

    @BeforeEach
    void logIn() throws IOException {
        user.saveKey(folder.resolve("sample.pub"));
        carrier = "{name: sample, quietSeconds: 0, authorizedKeys: sample.pub}\n  - {name: other}";
        start("sftp: {port: " + sftpPort + ", maxFileMegabytes: 1}");
        sftp = user.logIn("sample", sftpPort);
    }

    @AfterEach
    void logOut() throws IOException {
        user.close();
    }

    @Test
    void anUploadIsLoadedAndItsReturnFilesCanBeFetched() throws IOException {
        put(sftp, "/in/a.dat", NenaFiles.inserts(3));

        assertThat(report("a.dat").path("applied").asInt()).isEqualTo(3);
        assertThat(list(sftp, "/")).containsExactlyInAnyOrder("in", "out");
        assertThat(list(sftp, "/out"))
                .containsExactlyInAnyOrder("a.dat.errors", "a.dat.report.json", "a.dat.report.txt");
        assertThat(get(sftp, "/out/a.dat.report.txt")).contains("3 records received, 3 applied, 0 rejected");
    }

    @ParameterizedTest
    @ValueSource(strings = {".filepart", ".part", ".tmp"})
    @Tag("long")
    void aTemporaryNameWaitsForItsRename(String suffix) throws IOException {
        put(sftp, "/in/a.dat" + suffix, NenaFiles.inserts(3));
        put(sftp, "/in/b.dat", NenaFiles.file(NenaFiles.insert(7)));
        database().expect(FILES, "b.dat|applied");

        sftp.rename("/in/a.dat" + suffix, "/in/a.dat");

        database().expect(FILES, "b.dat|applied", "a.dat|applied");
    }

    @Test
    void aNameUsedAgainOverwritesNothing() throws IOException {
        for (int line = 0; line < 3; line++) {
            put(sftp, "/in/daily.dat", NenaFiles.file(NenaFiles.insert(line)));
        }

        database().expect("SELECT count(*) FROM ali_record", "3");
        Waiting.patiently().until(() -> list(sftp, "/out").size() == 9);
    }

    @Test
    void aTransferCutHalfWayIsNotTakenAndCanBeResumed() throws IOException {
        // With no header or trailer, the first half would pass for a whole file.
        byte[] half = Screens.bytes(NenaFiles.lines(NenaFiles.insert(1)));
        sftp.write(sftp.open("/in/a.dat", SftpClient.OpenMode.Write, SftpClient.OpenMode.Create), 0, half);
        sftp.getSession().close(true);

        journal().expect(ERRORS, "upload-cut-off");
        assertThat(folder.resolve("sample/in")).isEmptyDirectory();
        assertThat(database().rows(FILES)).isEmpty();

        SftpClient again = user.logIn("sample", sftpPort);
        assertThatThrownBy(() -> again.rename("/in/a.dat", "/in/b.dat")).isInstanceOf(IOException.class);
        try (SftpClient.CloseableHandle file = again.open("/in/a.dat", SftpClient.OpenMode.Write)) {
            again.write(file, again.stat("/in/a.dat").getSize(), Screens.bytes(NenaFiles.lines(NenaFiles.insert(2))));
        }
        database().expect("SELECT number FROM ali_record ORDER BY 1", "4805550001", "4805550002");
    }

    @Test
    void anUploadThatWasInterruptedButClosedCleanlyCanBeResumedAndItsReportTellsOfTheWhole() throws IOException {
        String whole = NenaFiles.inserts(4);
        SshUser.put(sftp, "/in/a.dat", whole.substring(0, 3 * 514));
        assertThat(report("a.dat").path("status").asText()).isEqualTo("held");
        sftp.getSession().close();

        SftpClient again = user.logIn("sample", sftpPort);
        try (SftpClient.CloseableHandle file = again.open("/in/a.dat", SftpClient.OpenMode.Write)) {
            again.write(file, again.stat("/in/a.dat").getSize(), Screens.bytes(whole.substring(3 * 514) + "too much"));
            again.setStat(file, new SftpClient.Attributes().size(whole.length()));
        }

        Waiting.patiently().until(() -> report("a.dat").path("applied").asInt() == 4);
        journal().expect("SELECT code, resolution FROM error", "missing-trailer|dismissed");
    }

    @Test
    void aFileOverTheLimitIsRefusedAndReported() {
        assertThatThrownBy(() -> put(sftp, "/in/big.dat", NenaFiles.inserts(2100)))
                .isInstanceOf(IOException.class);

        journal().expect(ERRORS, "upload-failed");
        assertThat(folder.resolve("sample/in")).isEmptyDirectory();
        assertThat(database().rows(FILES)).isEmpty();
    }

    @Test
    void aCarrierCanOnlyWriteInAndReadOut() throws IOException {
        put(sftp, "/in/a.dat", NenaFiles.inserts(1));
        report("a.dat");
        ClientSession session = sftp.getClientSession();
        CoreModuleProperties.REQUEST_EXEC_REPLY.set(session, true);
        CoreModuleProperties.REQUEST_SHELL_REPLY.set(session, true);
        ClientChannel shell = session.createShellChannel();
        shell.open();
        assertThat(shell.waitFor(Set.of(ClientChannelEvent.CLOSED), Duration.ofSeconds(30)))
                .contains(ClientChannelEvent.CLOSED);

        assertThat(List.<ThrowingCallable>of(
                        () -> put(sftp, "/out/a.dat.errors", "x"),
                        () -> put(sftp, "/x", "x"),
                        () -> put(sftp, "/in/../../x", "x"),
                        () -> sftp.remove("/out/a.dat.errors"),
                        () -> sftp.rename("/out/a.dat.errors", "/in/b.dat"),
                        () -> sftp.rename("/in/a.dat", "/out/a.dat"),
                        () -> sftp.mkdir("/in/more"),
                        () -> sftp.symLink("/in/link", "/out/a.dat.errors"),
                        () -> sftp.link("/in/link", "/out/a.dat.errors", false),
                        () -> get(sftp, "/../../sftp-host-key"),
                        () -> get(sftp, "/out/../../gateway.yaml"),
                        () -> sftp.openDir("/out/../../other"),
                        () -> session.executeRemoteCommand("true", Duration.ofSeconds(30)),
                        () -> session.startRemotePortForwarding(
                                new SshdSocketAddress("127.0.0.1", 0), new SshdSocketAddress("127.0.0.1", port))))
                .allSatisfy(attempt -> assertThatThrownBy(attempt).isInstanceOf(IOException.class));
        assertThat(list(user.logIn("sample", sftpPort), "/out")).hasSize(3);
    }

    @Test
    void onlyTheCarriersOwnKeyLogsIn() throws IOException {
        try (SshUser stranger = new SshUser()) {
            assertThatThrownBy(() -> stranger.logIn("sample", sftpPort)).hasMessageContaining("authentication");
            assertThatThrownBy(() -> user.logIn("other", sftpPort)).hasMessageContaining("authentication");

            stranger.saveKey(folder.resolve("sample.pub"));
            assertThat(list(stranger.logIn("sample", sftpPort), "/in")).isEmpty();
        }
    }

    @Test
    void theHostKeySurvivesARestart() throws IOException {
        PublicKey before = user.hostKey;
        user.hostKey = null;
        gateway.close();
        start("sftp: {port: " + sftpPort + "}");
        user.logIn("sample", sftpPort);

        assertThat(user.hostKey.getEncoded()).isEqualTo(before.getEncoded());
    }
}
