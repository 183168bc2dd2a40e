package io.aligateway.console;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.gateway.Gateway;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.net.BindException;
import java.util.Map;
import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** A running console. It only looks on, so no call ever waits for it. */
public final class Console implements AutoCloseable {

    static final String HAWTIO = "/actuator/hawtio/";

    private final ConfigurableApplicationContext spring;
    private final String host;

    private Console(ConfigurableApplicationContext spring, String host) {
        this.spring = spring;
        this.host = host;
    }

    public static Console start(ConsoleSettings settings, Login login, Gateway gateway) throws IOException {
        // Logging is set up already, for the routes.
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        try {
            return new Console(
                    new SpringApplicationBuilder(WebApplication.class, Monitoring.class, DynamicDataApi.class)
                            .environment(environment(settings))
                            .initializers(context -> Map.of("login", login, "gateway", gateway)
                                    .forEach(context.getBeanFactory()::registerSingleton))
                            .bannerMode(Banner.Mode.OFF)
                            .logStartupInfo(false)
                            .registerShutdownHook(false)
                            .run(),
                    settings.host());
        } catch (RuntimeException e) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(e);
            boolean taken =
                    cause instanceof BindException && Failures.describe(cause).contains("in use");
            throw new IOException(
                    "the console cannot listen on " + settings + ": "
                            + (taken ? "another program has the port" : Failures.describe(cause)),
                    e);
        }
    }

    /** Only these settings: no stray environment variable or application.properties can open the console wider. */
    private static ConfigurableEnvironment environment(ConsoleSettings settings) {
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "console",
                        Map.ofEntries(
                                Map.entry("spring.config.location", ""),
                                Map.entry("server.address", settings.host()),
                                Map.entry("server.port", settings.port()),
                                Map.entry("server.shutdown", "immediate"),
                                Map.entry("server.servlet.session.cookie.same-site", "strict"),
                                Map.entry("server.servlet.session.tracking-modes", "cookie"),
                                Map.entry(
                                        "management.endpoints.web.exposure.include",
                                        "hawtio,jolokia,health,prometheus"),
                                Map.entry("management.endpoint.health.show-details", "always"),
                                Map.entry("management.endpoint.jolokia.config.includeStackTrace", "false"),
                                Map.entry("hawtio.authenticationEnabled", "false"),
                                Map.entry("hawtio.disableProxy", "true"))));
        return environment;
    }

    /** The address to open in a browser. */
    public String address() {
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + ((WebServerApplicationContext) spring).getWebServer().getPort() + HAWTIO;
    }

    @Override
    public void close() {
        spring.close();
    }
}
