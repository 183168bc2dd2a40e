package io.aligateway.carrier;

import io.aligateway.secret.Sha256;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps each carrier's files as they came, at {@code CARRIER/DATE/DIGEST/NAME}. */
final class Archive {

    private static final int DIGEST_DIGITS = 12;

    /** A copy in the archive, with its path relative to the archive's folder. */
    record Copy(String path, String sha256) {}

    private final Path folder;

    Archive(Path folder) {
        this.folder = folder;
    }

    /** Copies the file; null if it changed meanwhile, and so is still arriving. Doing it again gives the same copy. */
    @Nullable
    Copy add(String carrier, Drop drop) throws IOException {
        Path unfinished = freshName(Files.createDirectories(folder.resolve(carrier)));
        MessageDigest digest = Sha256.create();
        DurableFiles.stage(unfinished, out -> Files.copy(drop.path(), new DigestOutputStream(out, digest)));
        if (!drop.isCurrent()) {
            Files.delete(unfinished);
            return null;
        }
        String sha256 = HexFormat.of().formatHex(digest.digest());
        String path = String.join(
                "/",
                carrier,
                LocalDate.now(ZoneOffset.UTC).toString(),
                sha256.substring(0, DIGEST_DIGITS),
                drop.name());
        DurableFiles.publish(unfinished, folder.resolve(path));
        return new Copy(path, sha256);
    }

    /** Removes what an earlier attempt has left. A gateway that hung in one, and lost its duty, then cannot finish it. */
    private static Path freshName(Path folder) throws IOException {
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, ".*.unfinished")) {
            for (Path leftover : leftovers) {
                Files.deleteIfExists(leftover);
            }
        }
        return folder.resolve("." + UUID.randomUUID() + ".unfinished");
    }

    InputStream open(String path) throws IOException {
        try {
            return Files.newInputStream(folder.resolve(path));
        } catch (IOException e) {
            throw new IOException("cannot read " + folder.resolve(path) + ": " + Failures.describe(e), e);
        }
    }
}
