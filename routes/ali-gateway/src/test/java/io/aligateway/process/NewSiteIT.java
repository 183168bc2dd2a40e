package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Launched;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Tables;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's blocks as one script, with the table's replacements in place of the user's editor. */
@Tag("long")
@DisabledOnOs(OS.WINDOWS)
class NewSiteIT {

    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Pattern STEP = Pattern.compile("(?s)```sh\n(.*?)```|\n\\| `(extra[^`]*)` \\| `([^`]*)` \\|");

    @Test
    void anUnknownCaptureBecomesCallsInTheDatabase(@TempDir Path folder) throws Exception {
        Files.createSymbolicLink(folder.resolve("ali"), ROOT.resolve("ali"));
        Files.createSymbolicLink(folder.resolve("config"), ROOT.resolve("config"));
        Files.writeString(folder.resolve("tutorial.sh"), script());

        String output;
        try (Launched bash = new Launched(Path.of("bash"), folder, Map.of(), "tutorial.sh")) {
            try {
                assertThat(bash.process().onExit()).succeedsWithin(5, TimeUnit.MINUTES);
            } finally {
                bash.process().descendants().forEach(ProcessHandle::destroyForcibly);
            }
            output = bash.output();
            assertThat(bash.exitStatus()).as(output).isZero();
        }

        assertThat(output)
                .containsPattern("The draft fits (\\d+) of \\1 screens")
                .containsSubsequence("It fits.", "feed cpe: added", "Sent 5 calls");
        assertThat(output.lines().filter(line -> line.contains("\"layout\":\"our-site\"")))
                .hasSize(5);
        Layout truth = Layouts.load(ROOT.resolve("config/layouts/labelled-475.yaml"));
        List<String> sent = new ArrayList<>();
        try (Journal journal = Journal.open(folder.resolve("site/data/journal.db"))) {
            for (StoredFrame frame : journal.recentFrames("cpe", 100)) {
                AliRecord call = truth.decode(frame.frame());
                sent.add(Stream.of(
                                Field.CALLBACK_NUMBER,
                                Field.PILOT_NUMBER,
                                Field.CLASS_OF_SERVICE,
                                Field.HOUSE_NUMBER,
                                Field.STREET,
                                Field.STREET_SUFFIX,
                                Field.COMMUNITY,
                                Field.ESN,
                                Field.LATITUDE,
                                Field.GEO_SOURCE)
                        .map(call::get)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("|")));
            }
        }
        assertThat(
                        Tables.in(folder.resolve("site/data/ali.db"))
                                .rows(
                                        "SELECT concat_ws('|', callback_number, pilot_number, class_of_service, house_number, street, street_suffix, community, esn, latitude, geo_source) FROM ali_message ORDER BY journal_seq"))
                .hasSizeGreaterThanOrEqualTo(5)
                .isEqualTo(sent);
    }

    private static String script() throws IOException {
        return STEP.matcher(Files.readString(ROOT.resolve("docs/new-site.md")))
                .results()
                .map(step -> step.group(1) != null
                        ? step.group(1)
                        : "grep -qF '%s' site/our-site.yaml\nsed -i.bak 's/%<s/%s/' site/our-site.yaml\n"
                                .formatted(step.group(2), step.group(3)))
                .collect(Collectors.joining("", "set -e\n", ""))
                .replace("8911", "" + Loopback.freePort())
                .replace("9120", "" + Loopback.freePort());
    }
}
