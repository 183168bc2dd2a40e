package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.overview.Overview;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.DirectoryHandle;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpFileSystemAccessor;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.apache.sshd.sftp.server.SftpSubsystemProxy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SftpPollTest extends ConfiguredGateway {

    private final KeyPair hostKey = SshUser.newKey();
    private final SshServer server = SshServer.setUpDefaultServer();
    private final AtomicInteger cutsLeft = new AtomicInteger();
    private final AtomicInteger sessionsEnded = new AtomicInteger();
    private final AtomicInteger logins = new AtomicInteger();
    private final AtomicInteger refusalsLeft = new AtomicInteger();
    private final Semaphore answering = new Semaphore(1);
    private String keys = "quietSeconds: 0";
    private String options = "";
    private Path remote;

    @BeforeEach
    void startTheCarriersServer() throws IOException, GeneralSecurityException {
        KeyPair key = SshUser.newKey();
        try (OutputStream out = Files.newOutputStream(folder.resolve("key"))) {
            OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, "", null, out);
        }
        remote = Files.createDirectories(folder.resolve("remote/home/nena"));
        SftpSubsystemFactory sftp = new SftpSubsystemFactory();
        sftp.setFileSystemAccessor(new SftpFileSystemAccessor() {
            @Override
            public Path resolveLocalFilePath(SftpSubsystemProxy subsystem, Path root, String path) {
                return root.resolve("home").resolve(path);
            }

            @Override
            public SeekableByteChannel openFile(
                    SftpSubsystemProxy subsystem,
                    FileHandle handle,
                    Path file,
                    String id,
                    Set<? extends OpenOption> options,
                    FileAttribute<?>... attributes)
                    throws IOException {
                if (refusalsLeft.getAndDecrement() > 0) {
                    throw new AccessDeniedException(file.toString());
                }
                return SftpFileSystemAccessor.super.openFile(subsystem, handle, file, id, options, attributes);
            }

            @Override
            public DirectoryStream<Path> openDirectory(
                    SftpSubsystemProxy subsystem, DirectoryHandle handle, Path listed, String id, LinkOption... options)
                    throws IOException {
                answering.acquireUninterruptibly();
                answering.release();
                return SftpFileSystemAccessor.super.openDirectory(subsystem, handle, listed, id, options);
            }
        });
        sftp.addSftpEventListener(new SftpEventListener() {
            @Override
            public void reading(
                    ServerSession session, String id, FileHandle file, long offset, byte[] data, int from, int length) {
                if (offset > 100_000 && session.isOpen() && cutsLeft.getAndDecrement() > 0) {
                    session.close(true);
                }
            }
        });
        server.addSessionListener(new SessionListener() {
            @Override
            public void sessionClosed(Session session) {
                sessionsEnded.incrementAndGet();
            }
        });
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
        server.setPublickeyAuthenticator((user, offered, session) ->
                logins.incrementAndGet() > 0 && KeyUtils.compareKeys(offered, key.getPublic()));
        server.setFileSystemFactory(new VirtualFileSystemFactory(folder.resolve("remote")));
        server.setSubsystemFactories(List.of(sftp));
        server.start();
    }

    @AfterEach
    void stopTheCarriersServer() throws IOException {
        gateway.close();
        server.stop(true);
    }

    private void poll(KeyPair known) throws IOException {
        Files.writeString(
                folder.resolve("known"),
                "[127.0.0.1]:" + server.getPort() + " " + PublicKeyEntry.toString(known.getPublic()) + "\n");
        carrier =
                "{name: sample, %s, poll: \"sftp://us@127.0.0.1:%d/nena?privateKeyFile=%s&knownHostsFile=%s&delay=100%s\"}"
                        .formatted(keys, server.getPort(), folder.resolve("key"), folder.resolve("known"), options);
        start("");
    }

    @Test
    void aFileIsFetchedMovedAsideAndAnswered() throws IOException {
        Files.write(remote.resolve("a.dat"), Screens.bytes(NenaFiles.file(NenaFiles.insert(1), NenaFiles.insert(1))));
        Files.writeString(remote.resolve("b.dat.filepart"), NenaFiles.inserts(5));
        poll(hostKey);

        Waiting.patiently().until(() -> Files.exists(remote.resolve("out/a.dat.report.json")));
        assertThat(remote.resolve("out/a.dat.errors")).content().contains("702E");
        assertThat(remote.resolve(".done/a.dat")).exists();
        assertThat(remote.resolve("a.dat")).doesNotExist();
        assertThat(database().rows("SELECT name FROM carrier_file")).containsExactly("a.dat");
    }

    @Test
    void aTransferCutHalfWayIsFetchedAgainBeforeLaterFiles() throws IOException {
        cutsLeft.set(1);
        Files.write(remote.resolve("a.dat"), Screens.bytes(NenaFiles.inserts(600)));
        Files.write(
                remote.resolve("b.dat"),
                Screens.bytes(NenaFiles.file(NenaFiles.record("D", 1).text())));
        poll(hostKey);

        database().expect("SELECT name, status FROM carrier_file ORDER BY seq", "a.dat|applied", "b.dat|applied");
        assertThat(cutsLeft).hasValueLessThan(1);
        assertThat(database().rows("SELECT count(*) FROM ali_record")).containsExactly("599");
    }

    @Test
    void aFileThatCannotBeReadIsTriedAgainAndNothingOvertakesIt() throws IOException {
        refusalsLeft.set(3);
        Files.write(remote.resolve("a.dat"), Screens.bytes(NenaFiles.file(NenaFiles.insert(1))));
        Files.write(
                remote.resolve("b.dat"),
                Screens.bytes(NenaFiles.file(NenaFiles.record("D", 1).text())));
        poll(hostKey);

        database().expect("SELECT name, status FROM carrier_file ORDER BY seq", "a.dat|applied", "b.dat|applied");
        assertThat(database().rows("SELECT count(*) FROM ali_record")).containsExactly("0");
    }

    @Test
    void aFileWhoseWriterPausesStaysOnTheServerUntilItIsWhole() throws IOException {
        byte[] whole = Screens.bytes(NenaFiles.inserts(4));
        Files.write(remote.resolve("a.dat"), Arrays.copyOf(whole, 3 * 514));
        poll(hostKey);
        database().expect("SELECT code FROM carrier_file", "missing-trailer");
        Waiting.patiently().until(() -> Files.exists(remote.resolve("out/a.dat.report.json")));
        assertThat(remote.resolve("a.dat")).exists();

        Files.write(
                remote.resolve("a.dat"), Arrays.copyOfRange(whole, 3 * 514, whole.length), StandardOpenOption.APPEND);

        Waiting.patiently()
                .untilAsserted(() -> assertThat(remote.resolve("out/a.dat.report.txt"))
                        .content()
                        .contains("4 applied"));
        assertThat(remote.resolve(".done/a.dat")).hasBinaryContent(whole);
        journal().expect("SELECT code, resolution FROM error", "missing-trailer|dismissed");
    }

    @Test
    @Tag("long")
    void aServerWhoseSftpHangsIsDownAndIsPolledAgain() throws Exception {
        options = "&soTimeout=1500&serverAliveInterval=300&serverAliveCountMax=100";
        answering.acquire();
        Files.write(remote.resolve("a.dat"), Screens.bytes(NenaFiles.inserts(1)));
        poll(hostKey);

        Waiting.patiently()
                .until(() -> Overview.of(gateway).toString().contains("its SFTP has not answered for 1.5 s"));
        answering.release();

        database().expect("SELECT name, status FROM carrier_file", "a.dat|applied");
    }

    @Test
    void returnFilesGoToAnAbsoluteFolderWhateverTheFileIsCalled() throws IOException {
        keys += ", returnFolder: /srv/returns";
        Files.write(remote.resolve("what?.dat"), Screens.bytes(NenaFiles.inserts(1)));
        Files.writeString(remote.resolve("Thumbs.db"), "pictures");
        Files.write(remote.resolve("whats.dat"), Screens.bytes(NenaFiles.inserts(2)));
        poll(hostKey);

        Waiting.patiently().until(() -> Files.exists(folder.resolve("remote/srv/returns/what_.dat.report.json")));
        database().expect("SELECT name, records FROM carrier_file ORDER BY name", "what?.dat|1", "whats.dat|2");
        assertThat(remote.resolve(".done/what_.dat")).exists();
    }

    @Test
    void aNameThatCannotBeFetchedKeepsTheCarrierDownAndHoldsUpTheRest() throws IOException {
        Files.write(remote.resolve("a\\b.dat"), Screens.bytes(NenaFiles.inserts(1)));
        Files.write(remote.resolve("c.dat"), Screens.bytes(NenaFiles.inserts(2)));
        poll(hostKey);

        Waiting.steadily().until(() -> Overview.of(gateway).toString().contains("has a backslash"));
        assertThat(database().rows("SELECT name FROM carrier_file")).isEmpty();
    }

    @Test
    void aFileThatIsLeftOnTheServerIsNotTakenAgainAfterARestart() throws IOException {
        options = "&noop=true";
        Files.write(remote.resolve("a.dat"), Screens.bytes(NenaFiles.inserts(1)));
        poll(hostKey);
        report("a.dat");
        gateway.close();

        Files.write(remote.resolve("b.dat"), Screens.bytes(NenaFiles.inserts(2)));
        poll(hostKey);

        database().expect("SELECT name, status FROM carrier_file ORDER BY seq", "a.dat|applied", "b.dat|applied");
    }

    @Test
    void aServerWithAnotherHostKeyIsNotTrusted() throws IOException {
        Files.writeString(remote.resolve("a.dat"), NenaFiles.inserts(1));
        poll(SshUser.newKey());

        Waiting.patiently().until(() -> sessionsEnded.get() >= 2);
        assertThat(logins).hasValue(0);
        assertThat(remote.resolve("a.dat")).exists();
    }
}
