package io.aligateway.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationReferenceTest {

    private static final Path ROOT = Path.of("../..");

    /** The keys that each section of the reader allows. */
    private static Set<Set<String>> sectionsOfTheCode() throws IOException {
        Set<Set<String>> sections = new HashSet<>();
        try (Stream<Path> files = Files.list(Path.of("src/main/java/io/aligateway/config"))) {
            for (Path file : files.toList()) {
                Pattern.compile("\\.allowing\\(([^)]*)\\)")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(call -> sections.add(
                                Set.of(call.group(1).replaceAll("[\"\\s]", "").split(","))));
            }
        }
        return sections;
    }

    private static void collect(JsonNode schema, Set<Set<String>> sections) {
        if (schema.has("properties")) {
            sections.add(schema.get("properties").properties().stream()
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet()));
        }
        schema.forEach(part -> collect(part, sections));
    }

    @Test
    void theSchemaHasExactlyTheSectionsThatAreRead() throws IOException {
        Set<Set<String>> sections = new HashSet<>();
        collect(Schemas.read("configuration"), sections);

        assertThat(sections).hasSizeGreaterThan(10).containsExactlyInAnyOrderElementsOf(sectionsOfTheCode());
    }

    @Test
    void theReferenceNamesEveryKey() throws IOException {
        String reference = Files.readString(ROOT.resolve("docs/configuration.md"))
                + Files.readString(ROOT.resolve("docs/sinks.md"));

        assertThat(sectionsOfTheCode().stream().flatMap(Set::stream))
                .allSatisfy(key -> assertThat(Pattern.compile("(`|## )([\\w.]+\\.)?" + key + "[`.\n]")
                                .matcher(reference)
                                .find())
                        .as(key)
                        .isTrue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"config/gateway.yaml", "config/examples/sinks.yaml", "docker/gateway.yaml"})
    void theShippedFilesFitTheSchemaAndAreValid(String file) throws IOException {
        String text = Files.readString(ROOT.resolve(file));

        assertThat(Schemas.complaints("configuration", text)).isEmpty();
        assertThat(Schemas.complaints("configuration", text.replace("layout:", "laiout:")))
                .isNotEmpty();
        assertThat(Configuration.read(ROOT.resolve(file), Map.of("ALI_PASSWORD", "a", "POSTGRES_PASSWORD", "b"))
                        .plan()
                        .feeds())
                .hasSize(1);
    }
}
