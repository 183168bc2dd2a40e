package io.aligateway.carrier;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;

/**
 * Asks Linux whether a file is open for writing. It sees only this machine, and only the processes that this user may
 * inspect, so "no" is no proof; elsewhere the answer is always no.
 */
final class OpenFiles {

    private static final Path PROCESSES = Path.of("/proc");

    private OpenFiles() {}

    static boolean isBeingWritten(Path file) throws IOException {
        Path target = file.toRealPath();
        return children(PROCESSES, "[0-9]*").stream()
                .flatMap(process -> children(process.resolve("fd"), "*").stream())
                .anyMatch(descriptor -> writesTo(descriptor, target));
    }

    private static List<Path> children(Path folder, String glob) {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            entries.forEach(children::add);
            return children;
        } catch (IOException | DirectoryIteratorException goneOrNotOurs) {
            return children;
        }
    }

    /** A descriptor is a link to its file, and the link's own permissions show how the file was opened. */
    private static boolean writesTo(Path descriptor, Path target) {
        try {
            return Files.readSymbolicLink(descriptor).equals(target)
                    && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
