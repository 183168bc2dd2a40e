package io.aligateway.control;

import io.aligateway.carrier.DurableFiles;
import io.aligateway.config.Configuration;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a command needs to reach a running gateway. The gateway keeps it in its data folder, for its own user alone: whoever can
 * read that can read the journal too.
 *
 * @param address of the console, with its base path and a closing slash
 * @param secret makes its bearer an admin, until the gateway stops
 * @param certificate the SHA-256 of the console's certificate; null for plain HTTP
 * @param configuration the file that the gateway runs
 */
public record Contact(URI address, String secret, @Nullable String certificate, Path configuration) {
    private static final String FILE = "control";

    /**
     * Also leaves a note of the data folder beside the configuration, if that folder can be written. With it, a command finds the
     * gateway although the configuration has become unreadable, or names another data folder.
     */
    public void publish(Path data) throws IOException {
        Path unfinished = data.resolve(FILE + ".unfinished");
        DurableFiles.writePrivate(
                unfinished,
                Trees.write(Trees.of(
                        "address",
                        address,
                        "secret",
                        secret,
                        "certificate",
                        certificate,
                        "configuration",
                        configuration.toString())));
        Files.move(unfinished, data.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.writeString(noteBeside(configuration), data + "\n");
        } catch (IOException readOnly) {
            log().debug("No note is left beside {}: {}", configuration, Failures.describe(readOnly));
        }
    }

    public static void withdraw(Path configuration, Path data) {
        for (Path file : List.of(data.resolve(FILE), noteBeside(configuration))) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                log().debug("{} stays: {}", file, Failures.describe(e));
            }
        }
    }

    /**
     * The gateways that say they run this configuration. One that was killed still says so.
     *
     * @throws IllegalArgumentException if there is none, and the configuration cannot be read
     */
    static List<Contact> of(Path configuration, Map<String, String> environment) throws IOException {
        List<Contact> found = new ArrayList<>();
        try {
            read(Configuration.dataFolder(configuration, environment)).ifPresent(found::add);
        } catch (IllegalArgumentException unreadable) {
            return List.of(noted(configuration).orElseThrow(() -> unreadable));
        }
        noted(configuration).filter(Predicate.not(found::contains)).ifPresent(found::add);
        return found;
    }

    private static Optional<Contact> noted(Path configuration) throws IOException {
        Path note = noteBeside(configuration);
        return Files.isReadable(note) ? read(Path.of(Files.readString(note).strip())) : Optional.empty();
    }

    private static Optional<Contact> read(Path data) throws IOException {
        try {
            Map<String, Object> tree = Trees.read(Files.readString(data.resolve(FILE)));
            return Optional.of(new Contact(
                    URI.create(String.valueOf(tree.get("address"))),
                    String.valueOf(tree.get("secret")),
                    (String) tree.get("certificate"),
                    Path.of(String.valueOf(tree.get("configuration")))));
        } catch (NoSuchFileException notRunning) {
            return Optional.empty();
        } catch (AccessDeniedException e) {
            throw new IOException(
                    "cannot read " + data.resolve(FILE) + ": permission denied; run this as the gateway's user", e);
        }
    }

    /** Not a field, since a command that only reads the file should not wait for logging to start. */
    private static Logger log() {
        return LoggerFactory.getLogger(Contact.class);
    }

    private static Path noteBeside(Path configuration) {
        return configuration.resolveSibling("." + configuration.getFileName() + ".running");
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
