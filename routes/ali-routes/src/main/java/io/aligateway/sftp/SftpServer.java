package io.aligateway.sftp;

import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.StringReader;
import java.net.BindException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.sshd.common.config.keys.AuthorizedKeyEntry;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;
import org.apache.sshd.common.file.FileSystemFactory;
import org.apache.sshd.common.session.SessionContext;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.server.channel.ChannelSessionFactory;
import org.apache.sshd.server.forward.RejectAllForwardingFilter;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server that carriers upload to: public keys only, one jail each, and nothing but SFTP. */
public final class SftpServer implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(SftpServer.class);
    private static final int MAX_SESSIONS_PER_CARRIER = 10;

    private final SshServer server = SshServer.setUpDefaultServer();
    private final Uploaders carriers;

    private SftpServer(Uploaders carriers) {
        this.carriers = carriers;
    }

    /** The host key and the jails are kept in the data folder. */
    static SftpServer start(SftpSettings settings, Uploaders carriers, Path data, Consumer<ErrorEntry> errors)
            throws IOException {
        SftpServer sftp = new SftpServer(carriers);
        sftp.configure(settings, data, errors);
        try {
            sftp.server.start();
        } catch (BindException e) {
            sftp.close();
            throw new IOException(
                    "SFTP cannot listen on " + settings.host() + ":" + settings.port() + ": " + Failures.describe(e),
                    e);
        }
        return sftp;
    }

    /**
     * The keys in a file of OpenSSH's authorized_keys form.
     *
     * @throws IllegalArgumentException if it is unreadable, has no key, or restricts one in a way that would not be kept
     */
    public static List<PublicKey> readKeys(Path file) {
        try {
            List<PublicKey> keys = new ArrayList<>();
            for (AuthorizedKeyEntry entry : AuthorizedKeyEntry.readAuthorizedKeys(
                    new StringReader(Encoding.decode(Files.readAllBytes(file))), true)) {
                if (!entry.getLoginOptions().keySet().stream().allMatch(option -> option.matches("restrict|no-.*"))) {
                    throw new IOException("options such as from= are not supported");
                }
                keys.add(entry.resolvePublicKey(null, PublicKeyEntryResolver.FAILING));
            }
            if (keys.isEmpty()) {
                throw new IOException("it has no key");
            }
            return keys;
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            // The library's words would quote the line, which by mistake may be a private key's.
            boolean ours = e instanceof FileSystemException || e.getClass() == IOException.class;
            throw new IllegalArgumentException("cannot read the public keys in " + file + ": "
                    + (ours
                            ? Failures.describe(e)
                            : "each line must be one, as in the .pub file that ssh-keygen writes"));
        }
    }

    private void configure(SftpSettings settings, Path data, Consumer<ErrorEntry> errors) throws IOException {
        Path jails = data.resolve("sftp").toAbsolutePath();
        SimpleGeneratorHostKeyProvider hostKey = new SimpleGeneratorHostKeyProvider(data.resolve("sftp-host-key"));
        hostKey.setOverwriteAllowed(false);
        List<KeyPair> keys = hostKey.loadKeys(null);
        if (keys.isEmpty()) {
            throw new IOException("cannot read or create the SFTP host key " + hostKey.getPath());
        }
        LOG.info(
                "SFTP is on {}:{}, with the host key {}",
                settings.host(),
                settings.port(),
                KeyUtils.getFingerPrint(keys.get(0).getPublic()));

        SftpSubsystemFactory subsystem = new SftpSubsystemFactory.Builder()
                .withFileSystemAccessor(new JailRules())
                .build();
        subsystem.addSftpEventListener(new Uploads(carriers, jails, settings.maxBytes(), errors));
        server.setHost(settings.host());
        server.setPort(settings.port());
        server.setKeyPairProvider(hostKey);
        server.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE));
        server.setPublickeyAuthenticator((user, key, session) -> isAuthorized(user, key));
        server.setChannelFactories(List.of(ChannelSessionFactory.INSTANCE));
        server.setForwardingFilter(RejectAllForwardingFilter.INSTANCE);
        server.setSubsystemFactories(List.of(subsystem));
        server.setFileSystemFactory(new FileSystemFactory() {
            @Override
            public Path getUserHomeDir(SessionContext session) {
                return jails.resolve(session.getUsername());
            }

            @Override
            public FileSystem createFileSystem(SessionContext session) throws IOException {
                return Jail.open(getUserHomeDir(session), carriers.of(session).outbox());
            }
        });
        CoreModuleProperties.MAX_CONCURRENT_SESSIONS.set(server, MAX_SESSIONS_PER_CARRIER);
    }

    /** The file is read at each login, so that a key can be added or withdrawn without a restart. */
    private boolean isAuthorized(String user, PublicKey key) {
        Carrier carrier = carriers.named(user).orElse(null);
        try {
            return carrier != null
                    && KeyUtils.findMatchingKey(key, readKeys(requireNonNull(carrier.authorizedKeys()))) != null;
        } catch (IllegalArgumentException e) {
            LOG.warn("carrier {} cannot log in: {}", user, Failures.describe(e));
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }
}
