package io.aligateway.demo;

import io.aligateway.model.AliRecord;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.nena.NenaWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;

/** An invented carrier, which uploads with OpenSSH's {@code sftp} where the machine has it, and else with a Java client. */
final class DemoCarrier {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path folder;
    private final String name;
    private final int port;
    private final KeyPair key;
    private int cycle;

    /** Makes the carrier's key pair: {@code NAME/key} and {@code NAME/key.pub}. */
    DemoCarrier(Path demo, String name, int port) throws IOException {
        this.folder = Files.createDirectories(demo.resolve(name));
        this.name = name;
        this.port = port;
        try (OutputStream out = Files.newOutputStream(folder.resolve("key"))) {
            key = KeyPairGenerator.getInstance("EC").generateKeyPair();
            OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, name, null, out);
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder.resolve("key"), PosixFilePermissions.fromString("rw-------"));
        }
        Files.writeString(folder.resolve("key.pub"), PublicKeyEntry.toString(key.getPublic()) + "\n");
    }

    /** Uploads the records as a NENA file, and returns the name of the client that did it. */
    String upload(String file, AliRecord... records) throws IOException, InterruptedException {
        try (NenaWriter writer = new NenaWriter(Files.newOutputStream(folder.resolve(file)))) {
            FileHeader header = FileHeader.of(name, LocalDate.now(ZoneId.systemDefault()), ++cycle);
            writer.write(header);
            for (AliRecord record : records) {
                writer.write(record);
            }
            writer.write(FileTrailer.closing(header, records.length));
        }
        if (uploadWithOpenSsh(file)) {
            return "OpenSSH's sftp";
        }
        uploadWithJava(file);
        return "a Java SFTP client";
    }

    /** Waits for a file's return files, and gives the lines of its report from the counts on. */
    List<String> report(String file) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!Files.exists(folder.resolve("out/" + file + ".report.json"))) {
            if (Instant.now().isAfter(deadline)) {
                throw new IOException("the demo's file " + file + " got no report");
            }
            Thread.sleep(50);
        }
        return Files.readAllLines(folder.resolve("out/" + file + ".report.txt")).stream()
                .filter(line -> line.matches("(Counts|Code|\\d).*"))
                .toList();
    }

    private boolean uploadWithOpenSsh(String file) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("batch"), "put " + file + " /in/" + file + "\n");
        List<String> command =
                new ArrayList<>(List.of("sftp", "-F", "none", "-b", "batch", "-i", "key", "-P", "" + port));
        Stream.of(
                        "IdentitiesOnly=yes",
                        "IdentityAgent=none",
                        "UserKnownHostsFile=known_hosts",
                        "StrictHostKeyChecking=accept-new",
                        "ConnectTimeout=20")
                .forEach(option -> command.addAll(List.of("-o", option)));
        command.add(name + "@127.0.0.1");
        try {
            return new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .redirectErrorStream(true)
                            .redirectOutput(folder.resolve("sftp.log").toFile())
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private void uploadWithJava(String file) throws IOException {
        try (SshClient client = SshClient.setUpDefaultClient()) {
            // The server is this very process, and the user's own SSH settings have no say.
            client.setServerKeyVerifier((session, address, hostKey) -> true);
            client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
            client.setKeyIdentityProvider(KeyIdentityProvider.wrapKeyPairs(key));
            client.start();
            try (ClientSession session =
                    client.connect(name, "127.0.0.1", port).verify(PATIENCE).getSession()) {
                session.auth().verify(PATIENCE);
                try (SftpClient sftp = SftpClientFactory.instance().createSftpClient(session);
                        OutputStream out = sftp.write("/in/" + file)) {
                    Files.copy(folder.resolve(file), out);
                }
            }
        }
    }
}
