package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A gateway's process that a test harms and starts again. */
final class Victim implements AutoCloseable {

    final Path folder;
    final Tables database;
    private Launched launched;

    Victim(Path folder, Tables database, String configuration) throws IOException {
        this.folder = folder;
        this.database = database;
        Files.createDirectories(folder.resolve("sample/in"));
        Files.writeString(folder.resolve("gateway.yaml"), "console: {port: 0}\n" + configuration);
        start();
    }

    void start() throws IOException {
        launched = new Launched(folder, "run", "--config", "gateway.yaml");
    }

    /** Runs a command against the gateway once that is ready, and returns what it has printed. */
    String command(String... arguments) throws IOException, InterruptedException {
        launched.printed("(is ready)");
        try (Launched command = new Launched(
                folder,
                Stream.concat(Stream.of(arguments), Stream.of("--config", "gateway.yaml"))
                        .toArray(String[]::new))) {
            assertThat(command.exitStatus()).as(command.output()).isZero();
            return command.output();
        }
    }

    Launched launched() {
        return launched;
    }

    /** How often its log has had these words since it was last started. */
    long said(String words) throws IOException {
        return launched.output().lines().filter(line -> line.contains(words)).count();
    }

    @Override
    public void close() {
        launched.close();
    }
}
