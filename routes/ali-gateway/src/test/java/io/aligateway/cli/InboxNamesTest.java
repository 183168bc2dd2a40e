package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Files with awkward names, and files that cannot prove that they are whole. */
class InboxNamesTest extends ConfiguredGateway {
    @Test
    @EnabledOnOs(OS.LINUX)
    void noNameHoldsUpACarrierAndWindowsLitterIsPassedOver() throws Exception {
        start("");
        drop("Thumbs.db", "pictures");
        drop("~$daily.dat", "a lock");
        drop("a.camelLock", NenaFiles.file(NenaFiles.insert(1)));
        drop(".latin", NenaFiles.file(NenaFiles.insert(2)));
        assertThat(new ProcessBuilder("sh", "-c", "mv .latin \"$(printf 'a\\361o.dat')\"")
                        .directory(folder.resolve("sample/in").toFile())
                        .start()
                        .waitFor())
                .isZero();

        assertThat(report("a%F1o.dat").path("applied").asInt()).isEqualTo(1);
        database()
                .expect(
                        "SELECT name, status FROM carrier_file ORDER BY name",
                        "a%F1o.dat|applied",
                        "a.camelLock|applied");
    }

    @Test
    void aFileWithNoTrailerIsAppliedWithAWarning() throws IOException {
        start("");
        drop("a.dat", NenaFiles.lines(NenaFiles.insert(1)));

        assertThat(report("a.dat").path("warnings").findValuesAsText("code")).contains("no-trailer");
        assertThat(report("a.dat").path("applied").asInt()).isEqualTo(1);
    }

    @Test
    void withRequireTrailerItIsHeld() throws IOException {
        carrier = "{name: sample, quietSeconds: 0, requireTrailer: true}";
        start("");
        drop("a.dat", NenaFiles.lines(NenaFiles.insert(1)));

        assertThat(report("a.dat").path("code").asText()).isEqualTo("missing-trailer");
        assertThat(database().rows("SELECT number FROM ali_record")).isEmpty();
    }
}
