package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.config.Configuration;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.fixture.Webhook;
import io.aligateway.gateway.Gateway;
import io.aligateway.part.Part;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway in this process, from a real configuration file, with a feed named cpe and a carrier named sample. */
abstract class ConfiguredGateway {

    @TempDir
    Path folder;

    final int port = Loopback.freePort();
    final Webhook webhook = new Webhook();
    String layout = "centurylink-30w";
    String carrier = "{name: sample, quietSeconds: 0}";
    Gateway gateway;

    Path configure(String more) throws IOException {
        return Files.writeString(
                folder.resolve("gateway.yaml"),
                """
                feeds:
                  - {name: cpe, from: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", layout: %s}
                carriers:
                  - %s
                """.formatted(port, layout, carrier)
                        + more.replace("WEBHOOK", "\"http://127.0.0.1:" + webhook.port + "/\""));
    }

    void start(String more) throws IOException {
        gateway = Gateway.start(Configuration.read(configure(more), Map.of()).plan());
    }

    @AfterEach
    void stopAll() {
        if (gateway != null) {
            gateway.close();
        }
        webhook.close();
    }

    void send(String... frames) throws IOException {
        try (Loopback host = new Loopback(port)) {
            for (String frame : frames) {
                assertThat(host.exchange(frame)).isEqualTo(Loopback.ACK);
            }
        }
    }

    void drop(String name, String content) throws IOException {
        Files.write(folder.resolve("sample/in").resolve(name), Screens.bytes(content));
    }

    /** Waits for a file's report, which is the last of its return files. */
    JsonNode report(String name) throws IOException {
        Path file = folder.resolve("sample/out/" + name + ".report.json");
        Waiting.patiently().until(() -> Files.exists(file));
        return new ObjectMapper().readTree(file.toFile());
    }

    /** Runs a command on this gateway's configuration. */
    Run ali(String command) {
        return Run.of(Stream.concat(
                        Stream.of(command.split(" ")),
                        Stream.of("--config", folder.resolve("gateway.yaml").toString()))
                .toArray(String[]::new));
    }

    Part<?> sink(String name) {
        return gateway.parts().find(new PartId(Role.SINK, name)).orElseThrow();
    }

    Tables journal() {
        return Tables.in(folder.resolve("data/journal.db"));
    }

    Tables database() {
        return Tables.in(folder.resolve("data/ali.db"));
    }

    /** Waits until the file has this many lines, and returns them. */
    List<String> lines(String file, int count) {
        Path path = folder.resolve(file);
        return Waiting.patiently()
                .until(
                        () -> Files.exists(path) ? Files.readAllLines(path) : List.<String>of(),
                        lines -> lines.size() == count);
    }
}
