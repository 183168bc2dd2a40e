package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsDraftTest {

    @ParameterizedTest
    @ValueSource(strings = {"california-04", "centurylink-30w", "oregon"})
    void theOutputIsALayoutThatDecodesTheSample(String layout, @TempDir Path folder) throws IOException {
        String capture = Run.of("simulate", "calls", "--layout", layout, "--count", "30", "--seed", "7", "--check-byte")
                .out();

        Run draft = Run.piping(capture, "layouts", "draft", "--name", "our-site", "-");
        Path file = Files.writeString(folder.resolve("our-site.yaml"), draft.text());
        Run decoded = Run.piping(capture, "decode", "--layout", file.toString(), "-");

        assertThat(draft.status()).isZero();
        assertThat(Schemas.complaints("layout", draft.text())).isEmpty();
        assertThat(decoded.status()).isZero();
        assertThat(decoded.text()).contains("\"layout\":\"our-site\"");
        assertThat(draft.err())
                .startsWith("The draft fits %1$d of %1$d screens."
                        .formatted(decoded.records().size()))
                .contains("checkByte=true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forty-columns", "labelled-475", "new-york-32", "vesta-40", "viper-example"})
    void theDraftOfEachShippedSamplePassesTheSchema(String sample) throws IOException {
        Run draft = Run.of("layouts", "draft", "../../config/layouts/" + sample + ".txt");

        assertThat(draft.status()).isZero();
        assertThat(Schemas.complaints("layout", draft.text())).isEmpty();
    }

    @Test
    void unusableInputWritesNoDraft() {
        assertThat(Run.piping("", "layouts", "draft", "-"))
                .isEqualTo(new Run(2, "", "ali: the sample holds no screen: it is empty\n"));
        assertThat(Run.of("layouts", "draft", "no-such-file").status()).isEqualTo(2);
    }
}
