package io.aligateway.gateway;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartRoutes;
import io.aligateway.part.Settings;
import io.aligateway.state.Condition;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ModelLifecycleStrategy;
import org.apache.camel.model.ModelLifecycleStrategySupport;
import org.apache.camel.model.RouteConfigurationDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;

/** The routes of one of the user's files, with the templates and the error handling that it defines. */
final class RouteFilePart extends Part<RouteFile> {
    private volatile List<RouteDefinition> definitions = List.of();
    /** The routes that only wait for the part to be resumed. */
    private final List<RouteDefinition> heldBack = new CopyOnWriteArrayList<>();

    private List<RouteTemplateDefinition> templates = List.of();
    private List<RouteConfigurationDefinition> configurations = List.of();

    RouteFilePart(RouteFile file, PartContext context) {
        super(RouteFile.class, file, context);
    }

    /** What the file has added is noted even if it fails half way, so that it can be taken out again. */
    @Override
    protected void open() throws IOException {
        DefaultCamelContext camel = context().camel();
        List<RouteDefinition> routesBefore = List.copyOf(camel.getRouteDefinitions());
        List<RouteTemplateDefinition> templatesBefore = List.copyOf(camel.getRouteTemplateDefinitions());
        List<RouteConfigurationDefinition> configurationsBefore = List.copyOf(camel.getRouteConfigurationDefinitions());
        ModelLifecycleStrategy grouping = new ModelLifecycleStrategySupport() {
            @Override
            public void onAddRouteDefinition(RouteDefinition route) {
                route.setGroup(requireNonNullElse(route.getGroup(), id().toString()));
                if (isPaused() && !"false".equals(route.getAutoStartup())) {
                    route.setAutoStartup("false");
                    heldBack.add(route);
                }
            }
        };
        camel.addModelLifecycleStrategy(grouping);
        try {
            settings().loadInto(camel);
        } finally {
            camel.getModelLifecycleStrategies().remove(grouping);
            definitions = added(camel.getRouteDefinitions(), routesBefore);
            templates = added(camel.getRouteTemplateDefinitions(), templatesBefore);
            configurations = added(camel.getRouteConfigurationDefinitions(), configurationsBefore);
        }
    }

    private static <T> List<T> added(List<T> now, List<T> before) {
        return now.stream().filter(Predicate.not(before::contains)).toList();
    }

    @Override
    protected void close() {
        DefaultCamelContext camel = context().camel();
        if (camel.isStarted()) {
            List<RouteDefinition> present = List.copyOf(camel.getRouteDefinitions());
            definitions.stream().filter(present::contains).forEach(route -> PartRoutes.remove(camel, route));
            camel.getRouteTemplateDefinitions().removeAll(templates);
            camel.getRouteConfigurationDefinitions().removeAll(configurations);
        }
        definitions = List.of();
        heldBack.clear();
    }

    @Override
    protected Stream<Condition> conditions() {
        return routeIds().stream()
                .flatMap(id -> Stream.ofNullable(context().camel().getRoute(id)))
                .flatMap(FailedExchanges::problemOf);
    }

    /** The file is loaded whole, so its deleted routes come back only with the others. */
    @Override
    public boolean canAdjustTo(Settings next) {
        return false;
    }

    @Override
    public List<String> routeIds() {
        return definitions.stream()
                .filter(route -> route.getPrecondition() == null)
                .map(RouteDefinition::getId)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    protected List<String> activeRouteIds() {
        Set<String> onDemand = definitions.stream()
                .filter(route -> "false".equals(route.getAutoStartup()) && !heldBack.contains(route))
                .map(RouteDefinition::getId)
                .collect(Collectors.toSet());
        return routeIds().stream().filter(Predicate.not(onDemand::contains)).toList();
    }

    @Override
    public String consequence(long backlog) {
        return "The routes of " + id().name() + " are not all working";
    }
}
