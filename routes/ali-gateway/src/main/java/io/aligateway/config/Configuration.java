package io.aligateway.config;

import static java.util.Objects.requireNonNull;

import io.aligateway.gateway.EndpointCheck;
import io.aligateway.gateway.Plan;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A configuration file, checked and compiled. Whatever is wrong is an {@link IllegalArgumentException} that names its line. */
public record Configuration(Plan plan, ConsoleSettings console) {

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Z_][A-Z0-9_]*)(?::-([^}]*))?}");
    private static final String SQLITE = "jdbc:sqlite:";

    public static Configuration read(Path file, Map<String, String> environment) {
        try (EndpointCheck check = new EndpointCheck()) {
            return read(file, environment, check);
        }
    }

    /** Takes the endpoints' URIs on trust, for a command that opens none of them. */
    public static Configuration readUnchecked(Path file, Map<String, String> environment) {
        return read(file, environment, uri -> {});
    }

    private static Configuration read(Path file, Map<String, String> environment, Consumer<String> check) {
        Path folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
        YamlNode root = YamlNode.read(file)
                .expandedBy(text -> expand(text, environment))
                .allowing(
                        "data",
                        "database",
                        "console",
                        "feeds",
                        "carriers",
                        "sinks",
                        "errors",
                        "routes",
                        "sftp",
                        "msag",
                        "dynamic",
                        "aliService");
        Endpoints endpoints = new Endpoints(folder, check);
        Path data = Sections.path(root.get("data"), folder, "data");
        Plan plan = new Plan(
                data,
                database(root.get("database"), folder, data),
                Sections.feeds(root.get("feeds"), endpoints),
                Sections.carriers(root.get("carriers"), endpoints),
                SinkSection.sinks(root.get("sinks"), root.get("errors"), endpoints),
                Sections.path(root.get("routes"), folder, "routes"),
                AliDatabaseSections.read(root, endpoints));
        return new Configuration(plan, console(root.get("console")));
    }

    private static String expand(String text, Map<String, String> environment) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String value = environment.getOrDefault(variable.group(1), variable.group(2));
            if (value == null) {
                throw new IllegalArgumentException("the environment variable " + variable.group(1) + " is not set");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    private static Path database(YamlNode section, Path folder, Path data) {
        YamlNode url = section.allowing("url").get("url");
        if (url.isPresent() && !url.text().startsWith(SQLITE)) {
            throw url.error("the database must be SQLite, as in " + SQLITE + "ali.db");
        }
        return url.isPresent()
                ? url.attempt(() -> folder.resolve(url.text().substring(SQLITE.length())))
                : data.resolve("ali.db");
    }

    private static ConsoleSettings console(YamlNode section) {
        section.allowing("host", "port", "password");
        YamlNode password = section.get("password");
        if (password.isPresent() && password.text().isBlank()) {
            throw password.error("the password is empty; leave the key out to have one generated");
        }
        return new ConsoleSettings(
                section.get("host").text("127.0.0.1"),
                section.get("port").integer(0, 65_535, 8911),
                password.isPresent() ? password.text() : null);
    }
}
