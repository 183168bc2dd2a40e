package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's "Try it" block as a whole, in a folder that stands in for a fresh checkout. */
@Tag("long")
@DisabledOnOs(OS.WINDOWS)
class TryItIT {

    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?s)\n## Try it\n.*?```sh\n(.*?)```");
    private static final Pattern FIXED_PORT = Pattern.compile("\\b(8911|9110|9111)\\b");

    private final Map<String, Integer> ports =
            Map.of("8911", Loopback.freePort(), "9110", Loopback.freePort(), "9111", Loopback.freePort());

    @TempDir
    private Path folder;

    @BeforeEach
    void checkOut() throws IOException {
        Files.createSymbolicLink(folder.resolve("ali"), ROOT.resolve("ali"));
        try (Stream<Path> files = Files.walk(ROOT.resolve("config"))) {
            for (Path file :
                    files.filter(Files::isRegularFile).map(ROOT::relativize).toList()) {
                if (!isLeftByARun(file)) {
                    Files.createDirectories(folder.resolve(file).getParent());
                    Files.copy(ROOT.resolve(file), folder.resolve(file));
                }
            }
        }
        Path configuration = folder.resolve("config/gateway.yaml");
        Files.writeString(configuration, withFreePorts(Files.readString(configuration)));
    }

    @Test
    void itPrintsEachResultWithNoWarningOrControlCharacterAndStopsTheGateway() throws Exception {
        String output = runBlock();

        assertThat(output)
                .containsSubsequence(
                        "0 rejected; errors: 0, warnings: 0 (rules: nena)\n",
                        "{\"kind\":\"ali\",\"layout\":\"california-04\"",
                        "}\n(559) 555-1137 RESD 03/02 09:00\nSample Household 8089",
                        "County Ambulance\n",
                        "ALI Gateway is ready. Console: http://127.0.0.1:" + ports.get("8911"),
                        "Sent 2 calls",
                        "1000 records received, 1000 applied, 0 rejected",
                        "(200) 555-0001 RESD",
                        "COTTONWOOD BLVD")
                .doesNotContain("ali: ", "heartbeat", "Exception", "No such")
                .doesNotContainPattern("[^ -~\r\n]");
        List<String> lines = output.lines().toList();
        assertThat(lines.get(lines.size() - 1)).startsWith("{\"kind\":\"ali\"").contains("\"feed\":\"cpe\"");
        for (int port : ports.values()) {
            Loopback.listen(port).close();
        }
    }

    @Test
    void ifTheGatewayCannotStartItSaysWhyAndSendsNothing() throws Exception {
        try (ServerSocket taken = Loopback.listen(ports.get("8911"))) {
            assertThat(runBlock()).contains("" + taken.getLocalPort()).doesNotContain("is ready", "Sent 2 calls");
        }
        assertThat(folder.resolve("config/carriers/sample/in/first.dat")).doesNotExist();
    }

    private String runBlock() throws Exception {
        Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve("README.md")));
        assertThat(block.find()).as("the README has the block").isTrue();
        // An interactive zsh has no comments, and would pass their words to the command.
        assertThat(block.group(1)).doesNotContain("#");
        Files.writeString(folder.resolve("try-it.sh"), withFreePorts(block.group(1)));

        try (Launched bash = new Launched(Path.of("bash"), folder, Map.of("TMPDIR", folder.toString()), "try-it.sh")) {
            try {
                assertThat(bash.process().onExit()).succeedsWithin(5, TimeUnit.MINUTES);
            } finally {
                bash.process().descendants().forEach(ProcessHandle::destroyForcibly);
            }
            assertThat(bash.exitStatus()).as(bash.output()).isZero();
            return bash.output();
        }
    }

    private String withFreePorts(String text) {
        return FIXED_PORT.matcher(text).replaceAll(port -> "" + ports.get(port.group()));
    }

    private static boolean isLeftByARun(Path file) {
        return file.startsWith("config/data")
                || file.startsWith("config/carriers")
                || file.toString().endsWith(".running");
    }
}
