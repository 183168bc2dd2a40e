package io.aligateway.config;

import io.aligateway.part.Fingerprint;
import io.aligateway.secret.Sha256;
import io.aligateway.yaml.YamlNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.camel.util.URISupport;

/**
 * Takes the fingerprints of parts. Take one before the files that it covers are compiled: a file that is saved in between then
 * counts as changed at the next reload, and not as loaded.
 */
final class Fingerprints {
    private static final Set<String> MAPPINGS = Set.of("fields", "database", "headers", "tls");
    private static final Set<String> FILES = Set.of("layout", "rules", "format");
    private static final Set<String> URIS = Set.of("from", "to", "poll");
    private static final Pattern CREDENTIALS = Pattern.compile(
            "[?&](?:keyStore|trustStore|privateKeyFile|knownHostsFile|ssl(?:Key|Trust)storeLocation)=([^&]+)");
    private static final int LARGEST_FILE = 4 << 20;

    private Fingerprints() {}

    static Fingerprint of(YamlNode section, Path folder) {
        Map<String, String> texts = new HashMap<>();
        section.entries().forEach((key, value) -> {
            if (value.isPresent() && !key.equals("name") && !key.equals("provider")) {
                texts.put(key, value.attempt(() -> textOf(key, value, folder)));
            }
            if (value.isPresent() && URIS.contains(key)) {
                CREDENTIALS
                        .matcher(value.text())
                        .results()
                        .forEach(file -> texts.merge(
                                Fingerprint.CERTIFICATES,
                                value.attempt(() -> contentOf(folder.resolve(file.group(1)))),
                                String::concat));
            }
        });
        texts.replaceAll((key, text) -> Fingerprint.digestOf(text));
        return new Fingerprint(texts);
    }

    private static String textOf(String key, YamlNode value, Path folder) {
        if (MAPPINGS.contains(key)) {
            return value.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + "\0" + entry.getValue().text("")
                            + (key.equals("tls") && entry.getKey().endsWith("Store")
                                    ? contentOf(folder.resolve(entry.getValue().text("")))
                                    : ""))
                    .collect(Collectors.joining("\0"));
        }
        if (URIS.contains(key)) {
            return normalized(value.text().strip());
        }
        return value.texts().stream()
                .map(text -> FILES.contains(key) ? text + contentOf(folder.resolve(text.strip())) : text)
                .collect(Collectors.joining("\0"));
    }

    /** Options in another order are the same link. */
    private static String normalized(String uri) {
        try {
            return URISupport.normalizeUri(uri);
        } catch (URISyntaxException | IllegalArgumentException refusedLater) {
            return uri;
        }
    }

    /** Nothing for the name of something built in. A file that cannot be read is refused by whoever needs it. */
    static String contentOf(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Sha256.of(in.readNBytes(LARGEST_FILE));
        } catch (IOException refusedLater) {
            return "";
        }
    }
}
