package io.aligateway.sftp;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.sshd.common.file.root.RootedFileSystem;
import org.apache.sshd.common.file.root.RootedFileSystemProvider;
import org.apache.sshd.common.file.root.RootedPath;

/** A carrier's view of the disk: {@code /in} is where its uploads are staged, and {@code /out} is its outbox. */
final class Jail extends RootedFileSystemProvider {

    static final String IN = "in";
    static final String OUT = "out";

    private final Path root;
    private final Path outbox;

    private Jail(Path root, Path outbox) {
        this.root = root;
        this.outbox = outbox;
    }

    static FileSystem open(Path root, Path outbox) throws IOException {
        Files.createDirectories(root.resolve(IN));
        // An empty stand-in, so that the root lists it.
        Files.createDirectories(root.resolve(OUT));
        return new Jail(root.toRealPath(), outbox.toRealPath()).newFileSystem(root.toRealPath(), Map.of());
    }

    /** Whether a path in a jail names a file directly within the folder. */
    static boolean isDirectlyIn(String folder, Path path) {
        Path plain = path.toAbsolutePath().normalize();
        return plain.getNameCount() == 2 && plain.getName(0).toString().equals(folder);
    }

    @Override
    protected Path resolveLocalPath(RootedPath path) {
        Path local = super.resolveLocalPath(path).normalize();
        return local.startsWith(root.resolve(OUT))
                ? outbox.resolve(root.resolve(OUT).relativize(local))
                : local;
    }

    @Override
    protected Path root(RootedFileSystem jail, Path local) {
        return local.startsWith(outbox)
                ? jail.getPath("/" + OUT, outbox.relativize(local).toString())
                : super.root(jail, local);
    }
}
