package io.aligateway.console;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.console.access.Login;
import io.aligateway.console.api.Api;
import io.aligateway.gateway.Gateway;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.net.BindException;
import java.util.HashMap;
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

    private static final Map<String, Object> FIXED = Map.ofEntries(
            Map.entry("spring.config.location", ""),
            Map.entry("spring.web.resources.cache.cachecontrol.no-cache", "true"),
            Map.entry("server.shutdown", "immediate"),
            Map.entry("server.servlet.session.cookie.same-site", "strict"),
            Map.entry("server.servlet.session.tracking-modes", "cookie"),
            Map.entry("management.endpoints.web.exposure.include", "hawtio,jolokia,health,prometheus"),
            Map.entry("management.endpoint.health.show-details", "always"),
            Map.entry("management.endpoint.health.probes.enabled", "true"),
            Map.entry("management.endpoint.health.group.liveness.include", "livenessState"),
            Map.entry("management.endpoint.health.group.liveness.show-details", "never"),
            Map.entry("management.endpoint.health.group.readiness.include", "readinessState,journal"),
            Map.entry("management.endpoint.health.group.readiness.show-details", "never"),
            Map.entry("management.health.diskspace.enabled", "false"),
            Map.entry("management.endpoint.jolokia.config.includeStackTrace", "false"),
            Map.entry("hawtio.authenticationEnabled", "false"),
            Map.entry("hawtio.disableProxy", "true"));

    private final ConfigurableApplicationContext spring;
    private final ConsoleSettings settings;

    private Console(ConfigurableApplicationContext spring, ConsoleSettings settings) {
        this.spring = spring;
        this.settings = settings;
    }

    public static Console start(ConsoleSettings settings, Login login, Gateway gateway, Api.CurrentPlan currentPlan)
            throws IOException {
        // Logging is set up already, for the routes.
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        try {
            return new Console(
                    new SpringApplicationBuilder(WebApplication.class)
                            .environment(environment(settings))
                            .initializers(context -> Map.of(
                                            "login",
                                            login,
                                            "gateway",
                                            gateway,
                                            "settings",
                                            settings,
                                            "currentPlan",
                                            currentPlan)
                                    .forEach(context.getBeanFactory()::registerSingleton))
                            .bannerMode(Banner.Mode.OFF)
                            .logStartupInfo(false)
                            .registerShutdownHook(false)
                            .run(),
                    settings);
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
        Map<String, Object> properties = new HashMap<>(FIXED);
        properties.putAll(Map.of("server.address", settings.host(), "server.port", settings.port()));
        ConsoleSettings.Tls tls = settings.tls();
        if (tls != null) {
            properties.putAll(Map.of(
                    "server.ssl.certificate",
                    tls.certificate().toUri().toString(),
                    "server.ssl.certificate-private-key",
                    tls.key().toUri().toString()));
        }
        environment.getPropertySources().addFirst(new MapPropertySource("console", properties));
        return environment;
    }

    /** The address to open in a browser. */
    public String address() {
        String host = settings.host();
        return (settings.tls() == null ? "http://" : "https://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + ((WebServerApplicationContext) spring).getWebServer().getPort() + "/";
    }

    @Override
    public void close() {
        spring.close();
    }
}
