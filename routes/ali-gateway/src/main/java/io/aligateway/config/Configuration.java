package io.aligateway.config;

import static java.util.Objects.requireNonNull;

import io.aligateway.gateway.EndpointCheck;
import io.aligateway.gateway.Plan;
import io.aligateway.housekeeping.Retention;
import io.aligateway.ng911.data.Site;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A configuration file, checked and compiled. Whatever is wrong is an {@link IllegalArgumentException} that names its line. */
public record Configuration(Plan plan, ConsoleSettings console, Site site) {

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Z_][A-Z0-9_]*)(?::-([^}]*))?}");

    public static Configuration read(Path file, Map<String, String> environment) {
        try (EndpointCheck check = new EndpointCheck()) {
            return read(file, environment, check);
        }
    }

    /** Takes the endpoints' URIs on trust, for a command that opens none of them. */
    public static Configuration readUnchecked(Path file, Map<String, String> environment) {
        return read(file, environment, uri -> {});
    }

    /** The data folder alone, for a command that leaves the rest to the running gateway, and may lack its variables. */
    public static Path dataFolder(Path file, Map<String, String> environment) {
        return Sections.path(
                YamlNode.read(file)
                        .expandedBy(text -> expand(text, environment))
                        .get("data"),
                folderOf(file),
                "data");
    }

    private static Path folderOf(Path file) {
        return requireNonNull(file.toAbsolutePath().normalize().getParent());
    }

    private static Configuration read(Path file, Map<String, String> environment, Consumer<String> check) {
        Path folder = folderOf(file);
        YamlNode root = YamlNode.read(file)
                .expandedBy(text -> expand(text, environment))
                .allowing(
                        "data",
                        "shared",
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
                        "retention",
                        "alarms",
                        "aliService",
                        "held",
                        "ng911");
        Site site = Ng911Section.read(root);
        Endpoints endpoints = new Endpoints(folder, check);
        Path data = Sections.path(root.get("data"), folder, "data");
        Plan plan = new Plan(
                data,
                root.get("shared").isPresent() ? Sections.path(root.get("shared"), folder, "") : data,
                database(root.get("database"), endpoints, data),
                Sections.feeds(root.get("feeds"), endpoints, site.services()),
                Sections.carriers(root.get("carriers"), endpoints),
                SinkSection.sinks(root.get("sinks"), root.get("errors"), endpoints, site),
                Sections.path(root.get("routes"), folder, "routes"),
                AliDatabaseSections.read(root, endpoints, site),
                retention(root.get("retention")),
                AlarmSection.read(root.get("alarms")));
        return new Configuration(plan, ConsoleSection.read(root.get("console"), folder, plan), site);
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

    private static JdbcAddress database(YamlNode section, Endpoints endpoints, Path data) {
        if (section.entries().isEmpty()) {
            return JdbcAddress.of(data.resolve("ali.db"));
        }
        YamlNode url = section.allowing("url", "user", "password").get("url");
        if (!url.text().startsWith(JdbcAddress.SQLITE) && !url.text().startsWith(JdbcAddress.POSTGRESQL)) {
            throw url.error(
                    "the database must be SQLite or PostgreSQL, as in jdbc:sqlite:ali.db or jdbc:postgresql://localhost/ali");
        }
        return endpoints.database(section);
    }

    private static Retention retention(YamlNode section) {
        section.allowing("journal", "calls", "archive", "audit");
        return new Retention(
                age(section.get("journal")),
                age(section.get("calls")),
                age(section.get("archive")),
                age(section.get("audit")));
    }

    /** At least a day, so that a slip such as 6m for six months removes nothing. */
    private static @Nullable Duration age(YamlNode node) {
        Duration age = node.isPresent() ? SinkSection.duration(node) : null;
        if (age != null && age.toDays() < 1) {
            throw node.error("things are kept for at least a day; write the time as 90d");
        }
        return age;
    }
}
