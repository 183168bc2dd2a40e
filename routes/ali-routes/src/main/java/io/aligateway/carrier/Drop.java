package io.aligateway.carrier;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/**
 * A file in an inbox, as it is at one moment.
 *
 * @param stamp changes with any write or rename. Copying tools set the time of modification as they please, but not the time of change
 */
record Drop(Path path, FileTime modified, String stamp) {

    static Drop of(Path path) throws IOException {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        Object changed = unix ? Files.getAttribute(path, "unix:ctime") : file.creationTime();
        return new Drop(path, file.lastModifiedTime(), file.size() + " " + file.lastModifiedTime() + " " + changed);
    }

    String name() {
        return FileNames.of(path);
    }

    /** Whether the file is still as it was. */
    boolean isCurrent() throws IOException {
        return Files.exists(path) && equals(of(path));
    }
}
