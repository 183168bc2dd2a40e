package io.aligateway.carrier;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Writes a file so that it appears whole or not at all, and survives a power cut. */
public final class DurableFiles {

    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private DurableFiles() {}

    /** Creates a folder for its owner alone, since it is to hold callers' data. */
    public static void createPrivateFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
    }

    /** Writes a secret, which nobody but the file's owner can read at any moment. It does not wait for the disk. */
    public static void writePrivate(Path file, String text) throws IOException {
        Files.deleteIfExists(file);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.writeString(file, text + "\n");
    }

    public static void write(Path file, Content content) throws IOException {
        Path unfinished =
                file.resolveSibling("." + Integer.toHexString(file.getFileName().hashCode()) + ".unfinished");
        stage(unfinished, content);
        publish(unfinished, file);
    }

    /** Puts the content on the disk, under a name that nobody waits for. */
    static void stage(Path unfinished, Content content) throws IOException {
        Files.createDirectories(unfinished.getParent());
        try (FileOutputStream file = new FileOutputStream(unfinished.toFile())) {
            OutputStream out = new BufferedOutputStream(file, 1 << 16);
            content.writeTo(out);
            out.flush();
            file.getFD().sync();
        }
    }

    /** Gives a staged file its name, in the same folder or in one below it. */
    public static void publish(Path unfinished, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        // Windows can neither open a folder nor needs to.
        boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
        for (Path folder = file.getParent();
                posix && folder != null && folder.startsWith(unfinished.getParent());
                folder = folder.getParent()) {
            try (FileChannel entries = FileChannel.open(folder)) {
                entries.force(true);
            }
        }
    }
}
