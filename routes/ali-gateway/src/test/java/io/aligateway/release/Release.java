package io.aligateway.release;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What is kept of one release, in its folder under src/test/releases. */
record Release(String name) {

    private static final Path FOLDER = Path.of("src/test/releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
        }
    }

    /** The release that a writer is to record. */
    static Release beingWritten() {
        return new Release(requireNonNull(System.getProperty("ali.release"), "name the release in -Dali.release"));
    }

    Path list(Surface surface) {
        return FOLDER.resolve(name).resolve("surface").resolve(surface + ".txt");
    }

    SavedData data(Engine engine) {
        return new SavedData(FOLDER.resolve(name).resolve(engine.toString()));
    }

    @Override
    public String toString() {
        return name;
    }
}
