package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveIT {

    private static Path built(String folder, String glob) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), glob)) {
            return files.iterator().next().toAbsolutePath();
        }
    }

    private static int run(Path folder, String port, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("CONSOLE_PORT", port);
        return builder.start().waitFor();
    }

    @Test
    @Tag("long")
    void unpackedElsewhereItRunsTheDemoAndTheZipHasTheSameFiles(@TempDir Path temporary) throws Exception {
        Path folder = Files.createDirectory(temporary.resolve("a place"));
        assertThat(run(folder, "", "tar", "xzf", built("target", "*.tar.gz").toString()))
                .isZero();
        Path home = built(folder.toString(), "*");
        try (ZipFile zip = new ZipFile(built("target", "*.zip").toFile());
                Stream<Path> files = Files.walk(folder)) {
            assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
                    .containsExactlyInAnyOrderElementsOf(files.filter(Files::isRegularFile)
                            .map(file -> folder.relativize(file).toString())
                            .toList())
                    .allMatch(name -> name.startsWith(home.getFileName() + "/"));
        }
        assertThat(Stream.of("bin/ali.cmd", "systemd/ali-gateway.service", "config/gateway.yaml", "LICENSE")
                        .map(home::resolve))
                .allMatch(Files::isRegularFile);

        Path launcher = Files.createSymbolicLink(temporary.resolve("ali"), home.resolve("bin/ali"));
        String healthcheck =
                Path.of("../../docker/healthcheck").toAbsolutePath().toString();
        try (Launched check = new Launched(launcher, temporary, Map.of(), "run", "--check");
                Launched demo = new Launched(launcher, temporary, Map.of(), "demo", "--port", "0")) {
            String port = demo.printed("Console +http://127.0.0.1:(\\d+)");

            assertThat(demo.printed("update-0001.dat is applied: (.*)"))
                    .startsWith("250 records received, 250 applied");
            assertThat(run(folder, port, healthcheck)).isZero();
            assertThat(demo.terminate()).isZero();
            assertThat(run(folder, port, healthcheck)).isOne();
            assertThat(check.exitStatus()).as(check.output()).isZero();
        }
    }

    @Test
    @Tag("long")
    void oncePreparedItsLauncherTakesTheClassesFromTheirArchive(@TempDir Path folder) throws Exception {
        assertThat(run(folder, "", "tar", "xzf", built("target", "*.tar.gz").toString(), "--strip-components=1"))
                .isZero();
        Path launcher = folder.resolve("bin/ali");

        try (Launched prepare = new Launched(launcher, folder, Map.of(), "prepare")) {
            Waiting.patiently()
                    .atMost(Duration.ofMinutes(5))
                    .until(() -> !prepare.process().isAlive());
            assertThat(prepare.output()).startsWith("Wrote " + folder.resolve("lib/ali.jsa"));
        }

        try (Launched version =
                new Launched(launcher, folder, Map.of("JAVA_OPTS", "-Xmx64m -Xlog:class+load"), "--version")) {
            assertThat(version.exitStatus()).isZero();
            assertThat(version.output()).contains("io.aligateway.cli.Ali source: shared objects file");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("long")
    void aPreparationThatIsInterruptedOrKilledLeavesNothingBehind(boolean killed, @TempDir Path folder)
            throws Exception {
        assertThat(run(folder, "", "tar", "xzf", built("target", "*.tar.gz").toString(), "--strip-components=1"))
                .isZero();
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Map<String, String> environment = Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary);

        try (Launched prepare = new Launched(folder.resolve("bin/ali"), folder, environment, "prepare")) {
            ProcessHandle trial = Waiting.patiently()
                    .until(
                            () -> prepare.process()
                                    .children()
                                    .filter(child -> child.info()
                                            .commandLine()
                                            .orElse("")
                                            .contains("ArchiveClassesAtExit"))
                                    .findAny(),
                            Optional::isPresent)
                    .orElseThrow();
            Waiting.patiently()
                    .ignoreExceptions()
                    .until(() ->
                            Files.exists(built(folder + "/lib", ".prepare*").resolve("data/ali.db")));

            if (killed) {
                prepare.process().destroyForcibly();
                // An orphan that nobody reaps counts as alive, but has no command.
                Waiting.patiently().until(() -> trial.info().command().isEmpty());
            } else {
                assertThat(prepare.terminate()).isEqualTo(2);
                assertThat(prepare.output()).endsWith("interrupted; nothing has been changed\n");
                assertThat(trial.isAlive()).isFalse();
            }
        }
        assertThat(folder.resolve("lib")).isDirectoryNotContaining("glob:**/{.prepare*,ali.jsa}");
        assertThat(temporary).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ali-codec", "ali-simulator", "ali-ng911", "camel-ali", "ali-store"})
    void aLibraryHasItsSourcesAndJavadoc(String module) throws IOException {
        for (Map.Entry<String, String> jar :
                Map.of("sources", ".java", "javadoc", "package-summary.html").entrySet()) {
            try (ZipFile zip = new ZipFile(built("../../components/" + module + "/target", "*-" + jar.getKey() + ".jar")
                    .toFile())) {
                assertThat(zip.stream().map(ZipEntry::getName)).anyMatch(name -> name.endsWith(jar.getValue()));
            }
        }
    }
}
