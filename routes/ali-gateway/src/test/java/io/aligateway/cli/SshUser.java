package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.fixture.Screens;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;

/** A real SSH client with a key of its own. */
final class SshUser implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    final KeyPair key = newKey();
    PublicKey hostKey;
    private final SshClient client = SshClient.setUpDefaultClient();

    SshUser() {
        client.setServerKeyVerifier((session, address, offered) -> {
            hostKey = offered;
            return true;
        });
        client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
        client.setKeyIdentityProvider(KeyIdentityProvider.wrapKeyPairs(key));
        client.start();
    }

    static KeyPair newKey() {
        try {
            return KeyPairGenerator.getInstance("EC").generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    void saveKey(Path file) throws IOException {
        Files.writeString(file, PublicKeyEntry.toString(key.getPublic()) + " a comment\r\n");
    }

    SftpClient logIn(String user, int port) throws IOException {
        ClientSession session =
                client.connect(user, "127.0.0.1", port).verify(PATIENCE).getSession();
        session.auth().verify(PATIENCE);
        return SftpClientFactory.instance().createSftpClient(session);
    }

    static void put(SftpClient sftp, String path, String content) throws IOException {
        try (OutputStream out = sftp.write(path)) {
            out.write(Screens.bytes(content));
        }
    }

    static String get(SftpClient sftp, String path) throws IOException {
        try (InputStream in = sftp.read(path)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        }
    }

    static List<String> list(SftpClient sftp, String path) throws IOException {
        return sftp.readEntries(path).stream()
                .map(SftpClient.DirEntry::getFilename)
                .filter(name -> !name.matches("\\.\\.?"))
                .toList();
    }

    @Override
    public void close() throws IOException {
        client.close();
    }
}
