package io.aligateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes this checkout's lists for {@link SurfaceTest}. It runs only when it is named: see src/test/releases/README.md. */
class SurfaceWriter {

    @ParameterizedTest
    @EnumSource
    void theReleaseOffersItemsOfEveryKind(Surface surface) throws Exception {
        Path list = Release.beingWritten().list(surface);
        assertThat(list).as("a release's lists are written once").doesNotExist();
        String items = String.join("\n", surface.today());
        assertThat(items).isNotEmpty();

        Files.createDirectories(list.getParent());
        Files.writeString(list, items + "\n");
    }
}
