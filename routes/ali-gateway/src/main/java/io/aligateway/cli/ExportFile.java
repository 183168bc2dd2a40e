package io.aligateway.cli;

import io.aligateway.carrier.DurableFiles;
import io.aligateway.text.Failures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file of callers' data, for its owner alone. It gets its name only once it is whole, since half of it would look complete. */
final class ExportFile {

    private ExportFile() {}

    /** A device or a pipe is written as it is. */
    static void write(Path file, DurableFiles.Content content) throws IOException {
        boolean special = Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
        Path unfinished = special ? file : unfinished(file);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(unfinished), 1 << 16)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
        if (!special) {
            Files.move(unfinished, file, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static Path unfinished(Path file) throws IOException {
        try {
            Path unfinished = Files.createTempFile(file.toAbsolutePath().getParent(), ".ali-", ".part");
            unfinished.toFile().deleteOnExit();
            return unfinished;
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static IOException unwritable(Path file, IOException cause) {
        return new IOException("cannot write " + file + ": " + Failures.describe(cause), cause);
    }
}
