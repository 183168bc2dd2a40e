package io.aligateway.gateway;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import io.aligateway.part.CamelFailures;
import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.FailedToCreateRouteException;
import org.apache.camel.FailedToStartRouteException;
import org.apache.camel.component.sql.SqlComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/**
 * One YAML file of the user's own Camel routes.
 *
 * @param routeIds those that it gives its routes; known only once it has been checked
 */
record RouteFile(Path file, String yaml, List<String> routeIds, Fingerprint fingerprint) implements Settings {
    /** An item of the file's list that is no route: beans, a template or an error handler, which other files may use. */
    private static final Pattern SHARED = Pattern.compile("^- +(?!route *:|from *:)\\w", Pattern.MULTILINE);

    /** The files in the folder, which need not exist. Each changes with any file that has something to share. */
    static List<RouteFile> in(Path folder) throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.filter(
                                path -> path.getFileName().toString().matches("[^.].*\\.ya?ml"))
                        .toList()) {
                    texts.put(file, read(file));
                }
            }
        }
        List<RouteFile> files = new ArrayList<>();
        texts.forEach((file, yaml) -> {
            String shared = texts.entrySet().stream()
                    .filter(other -> !other.getKey().equals(file)
                            && SHARED.matcher(other.getValue()).find())
                    .map(Map.Entry::getValue)
                    .collect(Collectors.joining());
            files.add(new RouteFile(
                    file,
                    yaml,
                    List.of(),
                    new Fingerprint(Map.of(
                            "the file",
                            Fingerprint.digestOf(yaml.replace("\r\n", "\n")),
                            "what other files share",
                            Fingerprint.digestOf(shared)))));
        });
        return files;
    }

    private static String read(Path file) throws IOException {
        try {
            return Encoding.decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + Failures.describe(e), e);
        }
    }

    /**
     * As {@link #in}, once each has been found to hold Camel routes whose components, options and beans are there. No route is started.
     *
     * @throws IOException with the file and the reason, if one is faulty
     */
    static List<RouteFile> checkedIn(Path folder) throws IOException {
        List<RouteFile> files = in(folder);
        if (files.isEmpty()) {
            return files;
        }
        List<RouteFile> checked = new ArrayList<>();
        try (DefaultCamelContext unstarted = Contexts.forChecking()) {
            Map<RouteFile, List<RouteDefinition>> loaded = new LinkedHashMap<>();
            for (RouteFile file : files) {
                loaded.put(file, file.loadInto(unstarted));
            }
            for (RouteFile file : files) {
                List<RouteDefinition> routes = requireNonNull(loaded.get(file));
                file.checkComponents(unstarted, routes);
                checked.add(new RouteFile(
                        file.file,
                        file.yaml,
                        routes.stream()
                                .map(RouteDefinition::getId)
                                .filter(Objects::nonNull)
                                .toList(),
                        file.fingerprint));
            }
            build(unstarted, loaded);
        }
        return checked;
    }

    private static void build(DefaultCamelContext camel, Map<RouteFile, List<RouteDefinition>> loaded)
            throws IOException {
        try {
            // A route may count on the data source that a sql: sink brings.
            camel.getComponent("sql", SqlComponent.class).setDataSource(new HikariDataSource());
            camel.start();
        } catch (RuntimeException e) {
            String route = e instanceof FailedToCreateRouteException made
                    ? made.getRouteId()
                    : e instanceof FailedToStartRouteException begun ? begun.getRouteId() : "";
            String place = loaded.entrySet().stream()
                    .filter(file -> file.getValue().stream().anyMatch(definition -> route.equals(definition.getId())))
                    .map(file -> file.getKey().toString())
                    .findFirst()
                    .orElse("your own routes");
            throw new IOException(place + ": " + CamelFailures.reason(e).strip().replaceAll("\\s+", " "), e);
        }
    }

    /** Returns the routes that it has added. */
    List<RouteDefinition> loadInto(DefaultCamelContext camel) throws IOException {
        List<RouteDefinition> before = List.copyOf(camel.getRouteDefinitions());
        try {
            PluginHelper.getRoutesLoader(camel)
                    .loadRoutes(ResourceHelper.fromString(
                            file.getFileName().toString().replace('.', '-') + ".yaml", yaml));
        } catch (Exception e) {
            throw new IOException(file + ": " + CamelFailures.reason(e).strip().replaceAll("\\s+", " "), e);
        }
        return camel.getRouteDefinitions().stream()
                .filter(Predicate.not(before::contains))
                .toList();
    }

    private void checkComponents(CamelContext camel, List<RouteDefinition> routes) throws IOException {
        for (RouteDefinition route : routes) {
            List<String> uris = new ArrayList<>(List.of(route.getEndpointUrl()));
            ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDefinition.class)
                    .forEach(to -> uris.add(to.getEndpointUri()));
            for (String uri : uris) {
                String scheme = uri.split(":", 2)[0];
                if (scheme.matches("[\\w+-]+") && camel.getComponent(scheme, true, false) == null) {
                    throw new IOException(file + ": " + EndpointCheck.noComponent(scheme));
                }
            }
        }
    }

    @Override
    public PartId id() {
        return new PartId(Role.ROUTES, file.getFileName().toString());
    }

    @Override
    public List<Claim> claims() {
        return routeIds.stream().map(Claim::route).toList();
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new RouteFilePart(this, context);
    }

    /** Its text may hold a secret. */
    @Override
    public String toString() {
        return file.toString();
    }
}
