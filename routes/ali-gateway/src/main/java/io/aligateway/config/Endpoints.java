package io.aligateway.config;

import io.aligateway.sql.JdbcAddress;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads endpoints' URIs from the configuration. The files that they name are relative to its folder.
 *
 * @param check refuses a URI that Camel cannot use
 */
record Endpoints(Path folder, Consumer<String> check) {

    private static final Pattern FILE_OPTION =
            Pattern.compile("([?&](?:keyStore|trustStore|privateKeyFile|knownHostsFile)=)([^&]+)");
    private static final Pattern FILE_ENDPOINT = Pattern.compile("^file:(?://)?([^?]*)");

    String uri(YamlNode node) {
        return uri(node, node.text().strip());
    }

    /** For a URI that was made of the node's text. */
    String uri(YamlNode node, String text) {
        return node.attempt(() -> {
            String options = FILE_OPTION
                    .matcher(text)
                    .replaceAll(option ->
                            Matcher.quoteReplacement(option.group(1) + "RAW{" + folder.resolve(option.group(2)) + "}"));
            String uri = FILE_ENDPOINT
                    .matcher(options)
                    .replaceFirst(file -> Matcher.quoteReplacement(
                            "file:" + folder.resolve(file.group(1)).normalize()));
            check.accept(uri);
            return uri;
        });
    }

    /** A section with {@code url}, {@code user} and {@code password}. */
    JdbcAddress database(YamlNode section) {
        YamlNode url = section.allowing("url", "user", "password").get("url");
        String text = url.text();
        if (text.startsWith(JdbcAddress.SQLITE)) {
            return url.attempt(() -> JdbcAddress.of(folder.resolve(text.substring(JdbcAddress.SQLITE.length()))));
        }
        try {
            DriverManager.getDriver(text);
        } catch (SQLException e) {
            throw url.error(
                    "no JDBC driver takes this URL; those of SQLite and PostgreSQL are built in, and others go into the folder that ALI_LIB names");
        }
        return new JdbcAddress(
                text,
                section.get("user").isPresent() ? section.get("user").text() : null,
                section.get("password").isPresent() ? section.get("password").text() : null);
    }
}
