package io.aligateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SurfaceTest {

    @ParameterizedTest
    @EnumSource
    void everythingThatAReleaseOfferedIsStillThere(Surface surface) throws Exception {
        Set<String> today = surface.today();

        assertThat(Release.all()).isNotEmpty().allSatisfy(release -> {
            List<String> offered = Files.readAllLines(release.list(surface)).stream()
                    .filter(item -> surface != Surface.CLASSES || ClassSurface.isPromised(item))
                    .toList();

            assertThat(offered).isNotEmpty();
            assertThat(offered.stream().filter(item -> !today.contains(item)))
                    .as("gone from the %s of release %s", surface, release)
                    .isEmpty();
        });
    }
}
