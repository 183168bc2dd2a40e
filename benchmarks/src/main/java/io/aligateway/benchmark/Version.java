package io.aligateway.benchmark;

import io.aligateway.fixture.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A build of the gateway, and the options for its JVM.
 *
 * @param launcher its {@code ali} script
 */
record Version(Path launcher, String options) {

    private static final String RELEASE = "20a70b1";
    private static final String SMALL_HEAP = "-Xmx256m ";

    /** This checkout, with a heap of 256 MB. */
    static Version current() {
        return new Version(
                Path.of("ali").toAbsolutePath(), SMALL_HEAP + System.getenv().getOrDefault("JAVA_OPTS", ""));
    }

    /** The first release, with a heap of 256 MB. It is built from the repository's history when it is first needed. */
    static Version release() throws IOException, InterruptedException {
        Path folder =
                Files.createDirectories(Path.of("benchmarks/target", RELEASE).toAbsolutePath());
        if (!Files.exists(folder.resolve("ali"))) {
            run("git", "archive", "--output", folder + ".tar", RELEASE);
            run("tar", "-xf", folder + ".tar", "-C", folder.toString());
        }
        run(folder.resolve("ali").toString(), "--version");
        return new Version(folder.resolve("ali"), SMALL_HEAP);
    }

    /** With what its launcher gives the JVM, and no limit on the heap. */
    Version withDefaults() {
        return new Version(launcher, options.replace(SMALL_HEAP, ""));
    }

    Launched launch(Path folder, String... arguments) throws IOException {
        return new Launched(launcher, folder, Map.of("JAVA_OPTS", options), arguments);
    }

    static void run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " has failed");
        }
    }
}
