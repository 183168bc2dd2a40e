package io.aligateway.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.actuate.health.HealthContributorRegistry;
import org.springframework.boot.actuate.health.HealthEndpointGroups;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** The routes that a running console has mapped. The names of path variables do not count. */
final class HttpSurface implements SpringApplicationRunListener {

    /** A variable that takes one of some words, as {@code {part:original|errors}}. */
    private static final Pattern CHOICE = Pattern.compile("\\{\\w+:([\\w.|\\\\-]+)}");

    private final List<String> items = new ArrayList<>();

    private HttpSurface() {}

    static List<String> items() throws IOException {
        HttpSurface surface = new HttpSurface();
        Path folder = Files.createTempDirectory("ali-surface");
        try {
            Path file = Files.writeString(folder.resolve("gateway.yaml"), "console: {port: 0}");
            SpringApplication.withHook(application -> surface, () -> RunningService.start(file, Map.of()))
                    .close();
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        return surface.items;
    }

    @Override
    public void ready(ConfigurableApplicationContext spring, Duration timeTaken) {
        spring.getBeansOfType(RequestMappingInfoHandlerMapping.class)
                .values()
                .forEach(mapping -> mapping.getHandlerMethods().keySet().forEach(this::add));
        spring.getBean(HealthEndpointGroups.class).getNames().forEach(this::addHealth);
        spring.getBean(HealthContributorRegistry.class).forEach(part -> addHealth(part.getName()));
    }

    private void addHealth(String name) {
        items.add("/actuator/health/" + name + " GET");
    }

    private void add(RequestMappingInfo route) {
        route.getPatternValues().stream()
                .flatMap(HttpSurface::paths)
                .forEach(path ->
                        route.getMethodsCondition().getMethods().forEach(method -> items.add(path + " " + method)));
    }

    private static Stream<String> paths(String pattern) {
        Matcher choice = CHOICE.matcher(pattern);
        if (!choice.find()) {
            return Stream.of(pattern.replaceAll("\\{\\w+}", "{}"));
        }
        return Stream.of(choice.group(1).replace("\\", "").split("\\|"))
                .flatMap(word -> paths(pattern.replace(choice.group(), word)));
    }
}
