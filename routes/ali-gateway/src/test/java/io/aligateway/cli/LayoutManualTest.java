package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.Schemas;
import io.aligateway.model.Field;
import io.aligateway.nena.FileLayout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's tutorial and schema are checked against the product. */
class LayoutManualTest {

    private static final Path ROOT = Path.of("../..");

    @Test
    void everyCommandOfTheTutorialPrintsWhatItShows() throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/layouts.md"));
        List<MatchResult> commands = Pattern.compile("```console\n\\$ \\./ali (.*)\n([^`]*)```")
                .matcher(manual)
                .results()
                .toList();

        assertThat(manual).contains(Files.readString(ROOT.resolve("config/layouts/forty-columns.yaml")));
        assertThat(commands).hasSize(3);
        for (MatchResult command : commands) {
            Run run = Run.of(
                    command.group(1).replace("config/", ROOT + "/config/").split(" "));

            assertThat(run.status()).isZero();
            assertThat(run.text()).containsSubsequence(command.group(2).split("…\n"));
        }
    }

    @Test
    void theSchemaTakesEveryShippedLayoutAndKnowsEveryField() throws IOException {
        for (String name : Layouts.names()) {
            assertThat(Schemas.complaints("layout", Layouts.source(name)))
                    .as(name)
                    .isEmpty();
        }
        assertThat(Schemas.complaints("layout", FileLayout.source())).isEmpty();
        try (DirectoryStream<Path> shipped = Files.newDirectoryStream(ROOT.resolve("config/layouts"), "*.yaml")) {
            for (Path file : shipped) {
                assertThat(Schemas.complaints("layout", Files.readString(file)))
                        .as("%s", file)
                        .isEmpty();
            }
        }
        assertThat(Schemas.read("layout").at("/$defs/fieldName/enum"))
                .extracting(JsonNode::asText)
                .containsExactlyElementsOf(Field.ALL.stream().map(Field::path).toList());
    }

    @ParameterizedTest
    @CsvSource({"address.street,address.road", "width:,wide:", "at: 1-12,at: first"})
    void theSchemaRefusesAFault(String good, String bad) throws IOException {
        assertThat(Schemas.complaints("layout", Layouts.source("oregon").replace(good, bad)))
                .isNotEmpty();
    }
}
