package io.aligateway.housekeeping;

import io.aligateway.carrier.DurableFiles;
import io.aligateway.carrier.Stores;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Copies a gateway's data, also while it runs, into a folder that can serve as its data folder. */
public final class Backup {

    private static final List<String> SHARED = List.of("archive", "returns");
    private static final List<String> OWN = List.of("sftp-host-key", "console-password");

    private Backup() {}

    /** The target appears whole or not at all. */
    public static void write(Path data, Stores stores, Path target) throws IOException {
        Path unfinished = target.resolveSibling(target.getFileName() + ".unfinished");
        for (Path taken : List.of(target, unfinished)) {
            if (Files.exists(taken)) {
                throw new IOException(taken + " exists already; name a new folder, or remove that one");
            }
        }
        DurableFiles.createPrivateFolder(unfinished);
        // Each part is at least as new as the one before it. So no cursor in the journal is ahead of the database, and
        // the archive has every file that the database names.
        stores.journal().copyTo(unfinished.resolve("journal.db"));
        stores.database().copyTo(unfinished.resolve("ali.db"));
        for (String name : SHARED) {
            copy(stores.files().resolve(name), unfinished.resolve(name));
        }
        for (String name : OWN) {
            copy(data.resolve(name), unfinished.resolve(name));
        }
        try (Stream<Path> files = Files.walk(unfinished)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
        }
        DurableFiles.publish(unfinished, target);
    }

    private static void copy(Path from, Path to) throws IOException {
        try {
            if (Files.isDirectory(from)) {
                Files.createDirectory(to);
                try (DirectoryStream<Path> entries = Files.newDirectoryStream(from)) {
                    for (Path entry : entries) {
                        copy(entry, to.resolve(entry.getFileName()));
                    }
                }
            } else if (!from.getFileName().toString().endsWith(".unfinished")) {
                Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
            }
        } catch (NoSuchFileException absent) {
            // It was never there, or retention has just removed it.
            LoggerFactory.getLogger(Backup.class).debug("{} is not there to back up", from);
        }
    }
}
