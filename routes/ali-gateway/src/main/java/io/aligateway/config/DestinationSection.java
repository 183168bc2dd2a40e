package io.aligateway.config;

import io.aligateway.destination.DestinationOptions;
import io.aligateway.destination.WebhookTls;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a sink's keys {@code database}, {@code headers} and {@code tls}. No complaint quotes a value, which may be a secret. */
final class DestinationSection {
    private static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final Pattern OF_THE_CLIENT =
            Pattern.compile("(?i)content-length|transfer-encoding|connection|idempotency-key");

    private DestinationSection() {}

    static DestinationOptions read(YamlNode sink, String uri, Endpoints endpoints) {
        YamlNode database = only(sink, "database", uri, "sql:");
        YamlNode tls = only(sink, "tls", uri, "https:");
        Map<String, String> headers = new LinkedHashMap<>();
        only(sink, "headers", uri, "http").entries().forEach((name, value) -> headers.put(name, header(name, value)));
        return new DestinationOptions(
                database.isPresent() ? endpoints.database(database) : null,
                headers,
                tls.isPresent() ? tls(tls, endpoints.folder()) : null);
    }

    private static YamlNode only(YamlNode sink, String key, String uri, String scheme) {
        YamlNode node = sink.get(key);
        if (node.isPresent() && !uri.startsWith(scheme)) {
            throw node.error("'" + key + "' belongs to a sink whose endpoint is "
                    + (scheme.endsWith(":") ? scheme : "http: or https:"));
        }
        return node;
    }

    private static String header(String name, YamlNode value) {
        if (!HEADER_NAME.matcher(name).matches() || OF_THE_CLIENT.matcher(name).matches()) {
            throw value.error("'" + name + "' is no header that a sink can set");
        }
        String text = value.text().strip();
        if (!text.matches("[ -~]*")) {
            throw value.error("the header " + name + " must be one line of ASCII");
        }
        return text;
    }

    private static WebhookTls tls(YamlNode section, Path folder) {
        section.allowing("keyStore", "keyStorePassword", "trustStore", "trustStorePassword");
        return new WebhookTls(
                store(section, "keyStore", folder),
                section.get("keyStorePassword").text(""),
                store(section, "trustStore", folder));
    }

    private static @Nullable KeyStore store(YamlNode section, String key, Path folder) {
        YamlNode file = section.get(key);
        return file.isPresent()
                ? file.attempt(() -> WebhookTls.read(
                        folder.resolve(file.text()),
                        section.get(key + "Password").text("")))
                : null;
    }
}
