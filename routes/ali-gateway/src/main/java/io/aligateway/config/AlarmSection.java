package io.aligateway.config;

import io.aligateway.alarm.AlarmSettings;
import io.aligateway.alarm.Recipient;
import io.aligateway.part.Fingerprint;
import io.aligateway.yaml.YamlNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the section {@code alarms}. */
final class AlarmSection {
    private static final Duration AFTER = Duration.ofSeconds(60);

    private AlarmSection() {}

    /** Null if there is none. */
    static @Nullable AlarmSettings read(YamlNode section) {
        if (!section.allowing("after", "clearAfter", "to", "name", "console").isPresent()) {
            return null;
        }
        List<Recipient> to = section.get("to").items().stream()
                .flatMap(uri -> uri.attempt(() -> Recipient.of(uri.text().strip())).stream())
                .toList();
        if (to.isEmpty()) {
            throw section.error("'to' must name at least one recipient, as smtp://HOST?to=ADDRESS");
        }
        YamlNode name = section.get("name");
        YamlNode console = section.get("console");
        if (console.isPresent() && !console.text().matches("https?://\\S+")) {
            throw console.error("write the console's address as https://HOST/PATH");
        }
        Duration after = section.get("after").isPresent() ? SinkSection.duration(section.get("after")) : AFTER;
        Map<String, String> digests = new HashMap<>();
        section.entries()
                .forEach((key, value) -> digests.put(key, Fingerprint.digestOf(String.join("\0", value.texts()))));
        return new AlarmSettings(
                after,
                section.get("clearAfter").isPresent() ? SinkSection.duration(section.get("clearAfter")) : after,
                to,
                name.isPresent() ? name.text().strip().replaceAll("\\s+", " ") : null,
                console.isPresent() ? console.text() : null,
                new Fingerprint(digests));
    }
}
