package io.aligateway.config;

import io.aligateway.gateway.Gateway;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an endpoint's URI from the configuration. */
final class Endpoints {

    private static final Pattern FILE_OPTION = Pattern.compile("([?&](?:keyStore|trustStore)=)([^&]+)");

    private Endpoints() {}

    /** The URI, checked, with the files that it names taken as relative to the configuration's folder. */
    static String uri(YamlNode node, Path folder) {
        String text = node.text();
        return node.attempt(() -> {
            String uri = FILE_OPTION
                    .matcher(text)
                    .replaceAll(option ->
                            Matcher.quoteReplacement(option.group(1) + "RAW{" + folder.resolve(option.group(2)) + "}"));
            Gateway.checkEndpoint(uri);
            return uri;
        });
    }
}
