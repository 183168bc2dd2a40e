package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How long {@code ali layouts draft} takes, from its launch to its end. */
final class Drafting {

    private static final int SCREENS = 10_000;
    private static final double LIMIT_SECONDS = 10;

    private Drafting() {}

    static void run(Path folder) throws IOException, InterruptedException {
        ByteArrayOutputStream capture = new ByteArrayOutputStream();
        Spills.of(1, SCREENS).get(0).forEach(capture::writeBytes);
        Files.write(folder.resolve("sample.bin"), capture.toByteArray());
        long start = System.nanoTime();
        double seconds;
        try (Launched command = Version.current().launch(folder, "layouts", "draft", "sample.bin")) {
            assertThat(command.exitStatus()).isZero();
            seconds = (System.nanoTime() - start) / 1e9;
            assertThat(Integer.parseInt(command.printed("fits ([\\d,]+) of").replace(",", "")))
                    .isGreaterThan(SCREENS * 9 / 10);
        }
        Figures.atMost(
                1, "Drafting a layout from 10,000 screens, against the time allowed", "s", seconds, LIMIT_SECONDS);
    }
}
