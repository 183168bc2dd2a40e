package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged product, started through the launcher from some other folder. */
final class Launched implements AutoCloseable {

    private static final Path LAUNCHER = Path.of("../../ali").toAbsolutePath().normalize();

    private final Process process;
    private final Path output;

    Launched(Path folder, String... arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    Launched(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        this(LAUNCHER, folder, environment, arguments);
    }

    Launched(Path launcher, Path folder, Map<String, String> environment, String... arguments) throws IOException {
        output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Standard output and standard error so far. */
    String output() throws IOException {
        return Files.readString(output);
    }

    /** Waits for the pattern to appear in the output, and returns its first group. */
    String printed(String pattern) throws IOException {
        Pattern compiled = Pattern.compile(pattern);
        Waiting.patiently()
                .until(() -> !process.isAlive() || compiled.matcher(output()).find());
        Matcher found = compiled.matcher(output());
        assertThat(found.find()).as(output()).isTrue();
        return found.group(1);
    }

    /** Makes the system refuse every write to a file beyond this size, as a full disk does. */
    void limitFiles(String bytes) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("prlimit", "--pid", "" + process.pid(), "--fsize=" + bytes + ":")
                        .start()
                        .waitFor())
                .isZero();
    }

    int exitStatus() throws InterruptedException {
        assertThat(process.waitFor(60, TimeUnit.SECONDS))
                .as("the process has ended")
                .isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM. */
    int terminate() throws InterruptedException {
        process.destroy();
        return exitStatus();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
