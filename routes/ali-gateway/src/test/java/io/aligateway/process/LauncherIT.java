package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What both launchers make of the user's options for Java. The archive's has no jars here, so only Java itself starts. */
class LauncherIT {
    private static final String SMALL_HEAP = "-XX:InitialHeapSize=100663296";

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -Dpassword=p@ss -Dplace=/srv/PROGRAMS, Serial, true",
        "JAVA_OPTS, -XX:+UseCompressedOops -XX:+DisableExplicitGC, Serial, true",
        "JAVA_OPTS, -XX:+UseMaximumCompactionOnSystemGC, Serial, true",
        "JAVA_OPTS, -mx64m, Serial, false",
        "JAVA_OPTS, -XX:+UseParallelGC -Xms32m, Parallel, false",
        "JDK_JAVA_OPTIONS, \"-Xmx64m\", Serial, false",
        "_JAVA_OPTIONS, -XX:+UseG1GC -Xms32m, G1, false"
    })
    void onlyAChoiceOfCollectorOrHeapReplacesTheDefaults(
            String variable, String options, String collector, boolean smallHeap, @TempDir Path folder)
            throws Exception {
        Map<String, String> environment =
                new HashMap<>(Map.of("JAVA_OPTS", "", "JAVA_TOOL_OPTIONS", "-XX:+PrintCommandLineFlags"));
        environment.put(variable, options);

        assertThat(printedByEachLauncher(folder, environment)).allSatisfy(output -> {
            assertThat(output).contains("-XX:+Use" + collector + "GC").doesNotContain("initialization of VM");
            assertThat(output.contains(SMALL_HEAP)).as(output).isEqualTo(smallHeap);
        });
    }

    @Test
    void theUsersMetaspaceSizeWinsAlsoInAVariableThatJavaReadsFirst(@TempDir Path folder) throws Exception {
        Map<String, String> environment =
                Map.of("JAVA_OPTS", "", "JAVA_TOOL_OPTIONS", "-XX:MetaspaceSize=64m -XX:+PrintCommandLineFlags");

        assertThat(printedByEachLauncher(folder, environment))
                .allSatisfy(output -> assertThat(output).contains("-XX:MetaspaceSize=67108864", "-XX:+UseSerialGC"));
    }

    @Test
    void anArgumentThatTheLocaleGarblesGetsAWarning(@TempDir Path folder) throws Exception {
        String script = "LC_ALL=$1 \"$0\" calls --help --search \"$(printf '555\\342\\200\\2230143')\"";
        for (String locale : List.of("C", "C.UTF-8")) {
            try (Launched shell = new Launched(
                    Path.of("/bin/sh"),
                    folder,
                    Map.of(),
                    "-c",
                    script,
                    Path.of("../../ali").toAbsolutePath().toString(),
                    locale)) {
                assertThat(shell.exitStatus()).isZero();
                assertThat(shell.output().contains("this locale cannot read"))
                        .as(shell.output())
                        .isEqualTo(locale.equals("C"));
            }
        }
    }

    private static List<String> printedByEachLauncher(Path folder, Map<String, String> environment) throws Exception {
        List<String> outputs = new ArrayList<>();
        for (String launcher : List.of("../../ali", "src/distribution/bin/ali")) {
            try (Launched java = new Launched(Path.of(launcher).toAbsolutePath(), folder, environment, "--version")) {
                java.exitStatus();
                outputs.add(java.output());
            }
        }
        return outputs;
    }
}
