package io.aligateway.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.carrier.DurableFiles;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remembers the alarms that are out, so that the all-clear comes after a restart too. It is a file of its own, since the journal may be
 * what the alarm is about; and on a full disk the alarms go on without it.
 */
record OpenAlarms(Path file) {
    private static final Logger LOG = LoggerFactory.getLogger(OpenAlarms.class);

    /** Each part, with the time when its trouble began. */
    Map<PartId, Instant> read() {
        Map<PartId, Instant> open = new LinkedHashMap<>();
        try {
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                String[] words = line.split(" ", 3);
                open.put(
                        new PartId(Role.valueOf(words[1].toUpperCase(Locale.ROOT)), words[2]), Instant.parse(words[0]));
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("alarms: {} cannot be read, so an all-clear may be missing: {}", file, Failures.describe(e));
        }
        return open;
    }

    void write(Map<PartId, Instant> open) {
        String lines = open.entrySet().stream()
                .map(alarm -> Timestamps.text(alarm.getValue()) + " "
                        + alarm.getKey().role().key() + " " + alarm.getKey().name() + "\n")
                .collect(Collectors.joining());
        try {
            DurableFiles.write(file, out -> out.write(lines.getBytes(UTF_8)));
        } catch (IOException e) {
            LOG.warn(
                    "alarms: {} cannot be written, so a restart would lose an all-clear: {}",
                    file,
                    Failures.describe(e));
        }
    }
}
