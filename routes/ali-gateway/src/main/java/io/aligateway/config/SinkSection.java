package io.aligateway.config;

import static java.util.Objects.requireNonNull;

import io.aligateway.destination.Destination;
import io.aligateway.model.Field;
import io.aligateway.ng911.data.Site;
import io.aligateway.part.Fingerprint;
import io.aligateway.sink.Format;
import io.aligateway.sink.JsonPaths;
import io.aligateway.sink.Shape;
import io.aligateway.sink.Sink;
import io.aligateway.text.Spelling;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the list of sinks, and refuses one that could only fail once messages flow. */
final class SinkSection {

    private static final String ERRORS = "errors";
    private static final List<String> REDACTABLE = Stream.of(
                    Field.ALL.stream().map(Field::path),
                    Stream.of(
                            "address", "geo", "wireless", "agencies", "extra", "findings", "bestFix", "feed", "callId"))
            .flatMap(paths -> paths)
            .toList();
    private static final Pattern AGE = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d)");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "ms",
            ChronoUnit.MILLIS,
            "s",
            ChronoUnit.SECONDS,
            "m",
            ChronoUnit.MINUTES,
            "h",
            ChronoUnit.HOURS,
            "d",
            ChronoUnit.DAYS);

    private SinkSection() {}

    /** The section {@code errors} is a sink of that name, for the kind {@code rejected}. */
    static List<Sink> sinks(YamlNode section, YamlNode errors, Endpoints endpoints, Site site) {
        Set<String> names = new HashSet<>(errors.isPresent() ? Set.of(ERRORS) : Set.of());
        List<Sink> sinks = new ArrayList<>();
        for (YamlNode item : section.items()) {
            item.allowing(
                    "name",
                    "to",
                    "format",
                    "kinds",
                    "when",
                    "fields",
                    "redact",
                    "maxAge",
                    "additionalData",
                    "database",
                    "headers",
                    "tls");
            List<String> kinds = item.get("kinds").items().stream()
                    .map(kind -> kind.oneOf(Sink.KINDS))
                    .toList();
            sinks.add(
                    sink(Sections.name(item, names), kinds.isEmpty() ? List.of("ali") : kinds, item, endpoints, site));
        }
        if (errors.isPresent()) {
            sinks.add(sink(
                    ERRORS,
                    List.of("rejected"),
                    errors.allowing("to", "format", "fields", "database", "headers", "tls"),
                    endpoints,
                    site));
        }
        return sinks;
    }

    private static Sink sink(String name, List<String> kinds, YamlNode item, Endpoints endpoints, Site site) {
        YamlNode to = item.get("to");
        Fingerprint fingerprint = Fingerprints.of(item, endpoints.folder());
        Destination destination = Destination.of(to.text().strip());
        String uri = endpoints.uri(to, to.attempt(destination::withDefaults));
        boolean sql = destination.takes() == Destination.Takes.PARAMETERS;
        Shape shape = shape(item, sql, endpoints.folder(), site);
        for (String kind : kinds) {
            if (!shape.takes(kind)) {
                throw item.get("format")
                        .error("a message of kind " + kind + " has no form in this format; give it a sink of its own");
            }
        }
        if (destination.takes() == Destination.Takes.FRAMES
                && (!shape.format().isFrames() || kinds.contains("rejected"))) {
            throw item.get("format").error("a link takes only frames: set 'format' to a screen layout, or to raw");
        }

        YamlNode when = item.get("when");
        return new Sink(
                name,
                uri,
                Set.copyOf(kinds),
                when.isPresent()
                        ? when.attempt(
                                () -> JsonPaths.checkedCondition(when.text().strip()))
                        : null,
                shape,
                item.get("maxAge").isPresent() ? duration(item.get("maxAge")) : null,
                DestinationSection.read(item, uri, endpoints),
                Format.needsSite(shape.formatName(), additionalData(item, site))
                        ? fingerprint.with(Fingerprint.NG911, site.toString())
                        : fingerprint);
    }

    private static Shape shape(YamlNode item, boolean sql, Path folder, Site site) {
        boolean additionalData = additionalData(item, site);
        YamlNode format = item.get("format");
        String chosen = format.text("json");
        Map<String, String> fields = new LinkedHashMap<>();
        item.get("fields").entries().forEach((name, path) -> fields.put(name, path(path)));
        List<String> redact =
                item.get("redact").items().stream().map(SinkSection::redactable).toList();
        if (sql && !chosen.equals("json")) {
            throw format.error("a sql: endpoint takes named parameters, not a format");
        }
        if (!fields.isEmpty() && !chosen.equals("json") && !chosen.equals("csv")) {
            throw item.get("fields").error("'fields' shapes only json, csv and the parameters of sql:");
        }
        if (chosen.equals("raw") && !redact.isEmpty()) {
            throw item.get("redact")
                    .error("'redact' cannot go with the format raw, whose bytes would still hold those fields");
        }
        return new Shape(
                sql ? "named parameters" : chosen,
                sql ? Format.PARAMETERS : format.attempt(() -> Format.resolve(chosen, folder, site, additionalData)),
                fields,
                redact);
    }

    private static boolean additionalData(YamlNode item, Site site) {
        YamlNode node = item.get("additionalData");
        if (node.isPresent() && !item.get("format").text("").equals("pidf-lo")) {
            throw node.error(
                    "'additionalData' goes only with the format pidf-lo; eido has it wherever there is a provider");
        }
        if (node.flag(false) && !site.hasProviders()) {
            throw node.error("Additional Data needs a 'provider', under a carrier or under 'ng911'");
        }
        return node.flag(false);
    }

    /** A misspelt name would silently let the field through. */
    private static String redactable(YamlNode node) {
        String path = node.text().replaceFirst("^\\$\\.", "");
        if (!REDACTABLE.contains(path) && !path.startsWith("extra.")) {
            throw node.error("unknown field '" + path + "'; the nearest known field is '"
                    + Spelling.nearest(path, REDACTABLE) + "'");
        }
        return path;
    }

    private static String path(YamlNode node) {
        return node.attempt(() -> JsonPaths.checked(node.text().strip()));
    }

    static Duration duration(YamlNode node) {
        Matcher age = AGE.matcher(node.text());
        if (!age.matches() || Long.parseLong(age.group(1)) == 0) {
            throw node.error("write a time with its unit, as 30s, 5m, 12h or 90d");
        }
        return Duration.of(Long.parseLong(age.group(1)), requireNonNull(UNITS.get(age.group(2))));
    }
}
