package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSinkTest extends ConfiguredGateway {
    private static final String LOG =
            "sinks: [{name: log, to: \"file:out?fileName=calls.csv\", format: csv, fields: {phone: $.callbackNumber}}]";

    @Test
    void aNameThatMessagesShareIsAppendedToAndOneThatIsTheirOwnIsNot() throws IOException {
        start("""
                sinks:
                  - {name: daily, to: "file:out?fileName=calls-${date:now:G}.jsonl"}
                  - {name: each, to: "file:each?fileName=call-${header.CamelAliId}.json"}
                """);
        send(Screens.call(1), Screens.call(2));

        journal().expect("SELECT COUNT(*) FROM delivery", "4");
        try (Stream<Path> daily = Files.list(folder.resolve("out"));
                Stream<Path> each = Files.list(folder.resolve("each"))) {
            assertThat(daily)
                    .singleElement()
                    .satisfies(file -> assertThat(Files.readAllLines(file)).hasSize(2));
            assertThat(each).hasSize(2);
        }
    }

    /** The note and the journal are put back as they were when the gateway died in the middle of the second call. */
    @ParameterizedTest
    @ValueSource(strings = {"52055", "52\0\0\0\0\0\0\0\0\0\0"})
    void aFragmentThatACrashHasLeftIsCutOffAndWrittenAgain(String fragment) throws Exception {
        Path file = folder.resolve("out/calls.csv");
        Path note = folder.resolve("data/appending/log");
        start(LOG);
        send(Screens.call(1), Screens.call(2));
        journal().expect("SELECT COUNT(*) FROM delivery", "2");
        String whole = Files.readString(file);
        byte[] noted = Files.readAllBytes(note);
        gateway.close();
        assertThat(note).doesNotExist();
        Files.write(note, noted);
        Files.writeString(file, whole.substring(0, whole.indexOf("5205550002")) + fragment);
        journal()
                .execute(
                        "UPDATE cursor SET seq = (SELECT MIN(seq) FROM event WHERE kind = 'ali') WHERE name = 'sink:log'");

        start(LOG);
        send(Screens.call(3));

        assertThat(lines("out/calls.csv", 4)).containsExactly("phone", "5205550001", "5205550002", "5205550003");
    }

    @Test
    void aSinkThatCannotAppendWaitsForItsFileToBeTaken() throws IOException {
        start("sinks: [{name: log, to: \"file:out?fileName=call-${date:now:G}.json&tempPrefix=.\"}]");
        send(Screens.call(1), Screens.call(2));

        Waiting.patiently().until(() -> sink("log").status().cause().contains("already exist"));
        assertThat(journal().rows("SELECT outcome FROM delivery")).containsExactly("delivered");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$.callbackNumber=='5205550002'",
                "$.kind == 'ali' && $.callbackNumber != '5205550001'",
                "$.callbackNumber =~ /.*2$/"
            })
    void aBareComparisonFiltersAsItReads(String when) throws IOException {
        start("sinks: [{name: log, to: \"file:out?fileName=calls.jsonl\", when: \"" + when + "\"}]");
        send(Screens.call(1), Screens.call(2));

        assertThat(lines("out/calls.jsonl", 1).get(0)).contains("5205550002");
    }
}
