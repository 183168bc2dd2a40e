package io.aligateway.console;

import static java.util.Objects.requireNonNull;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.console.access.Accounts;
import io.aligateway.console.access.Login;
import io.aligateway.console.api.Api;
import io.aligateway.control.Contact;
import io.aligateway.gateway.Difference;
import io.aligateway.gateway.Gateway;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.ssl.SslBundleRegistrar;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.ssl.SslBundleRegistry;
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
            // Tomcat would send this redirect before the forwarded headers are read, so BasePathValve does.
            Map.entry("server.tomcat.redirect-context-root", "false"),
            Map.entry("server.forward-headers-strategy", "none"),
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

    private static final String BUNDLE = "console";

    /** What a reload would change in the console. */
    public record Update(List<Difference> differences, Runnable apply) {}

    private final ConfigurableApplicationContext spring;
    private final ConsoleSettings settings;
    private final Accounts accounts;
    private volatile @Nullable Certificate certificate;

    private Console(
            ConfigurableApplicationContext spring,
            ConsoleSettings settings,
            Accounts accounts,
            @Nullable Certificate certificate) {
        this.spring = spring;
        this.settings = settings;
        this.accounts = accounts;
        this.certificate = certificate;
    }

    public static Console start(ConsoleSettings settings, Gateway gateway, Api.ConfigurationFile configuration)
            throws IOException {
        // Logging is set up already, for the routes.
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        Accounts accounts =
                new Accounts(settings, Login.of(settings, gateway.plan().data()));
        Certificate certificate = settings.tls() == null ? null : Certificate.read(settings.tls());
        SslBundleRegistrar bundles = registry -> Optional.ofNullable(certificate)
                .ifPresent(present -> registry.registerBundle(BUNDLE, present.bundle()));
        try {
            return new Console(
                    new SpringApplicationBuilder(WebApplication.class)
                            .environment(environment(settings))
                            .initializers(context -> Map.of(
                                            "known",
                                            accounts,
                                            "gateway",
                                            gateway,
                                            "configuration",
                                            configuration,
                                            "bundles",
                                            bundles)
                                    .forEach(context.getBeanFactory()::registerSingleton))
                            .bannerMode(Banner.Mode.OFF)
                            .logStartupInfo(false)
                            .registerShutdownHook(false)
                            .run(),
                    settings,
                    accounts,
                    certificate);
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
        properties.put("server.servlet.context-path", settings.basePath());
        if (settings.tls() != null) {
            properties.put("server.ssl.bundle", BUNDLE);
        }
        environment.getPropertySources().addFirst(new MapPropertySource("console", properties));
        return environment;
    }

    /**
     * Checks new settings, and says how they differ.
     *
     * @throws IllegalArgumentException if their certificate cannot be used
     */
    public Update compare(ConsoleSettings next, Path data) throws IOException {
        ConsoleSettings now = accounts.settings();
        Certificate renewed = next.tls() == null ? null : Certificate.read(next.tls());
        Login login = Login.of(next, data);
        boolean renews =
                renewed != null && certificate != null && !renewed.chain().equals(certificate.chain());
        List<Difference> differences = new ArrayList<>();
        BiConsumer<Boolean, Difference> note =
                (differs, difference) -> differences.addAll(differs ? List.of(difference) : List.of());
        note.accept(
                !login.equals(accounts.login()),
                Difference.ofSetting("console.password", login.file() == null ? "" : "it is in " + login.file()));
        note.accept(
                !Set.copyOf(next.users()).equals(Set.copyOf(now.users())), Difference.ofSetting("console.users", ""));
        note.accept(
                !Set.copyOf(next.tokens()).equals(Set.copyOf(now.tokens())),
                Difference.ofSetting("console.tokens", ""));
        note.accept(!Objects.equals(next.tiles(), now.tiles()), Difference.ofSetting("console.tiles", ""));
        note.accept(
                !Set.copyOf(next.trustedProxies()).equals(Set.copyOf(now.trustedProxies())),
                Difference.ofSetting("console.trustedProxies", ""));
        note.accept(!Objects.equals(next.oidc(), now.oidc()), Difference.ofSetting("console.oidc", ""));
        note.accept(renews, Difference.ofSetting("console.tls", "new connections get the new certificate"));
        note.accept(!next.host().equals(settings.host()), Difference.needingRestart("console.host"));
        note.accept(next.port() != settings.port(), Difference.needingRestart("console.port"));
        note.accept(!next.basePath().equals(settings.basePath()), Difference.needingRestart("console.basePath"));
        note.accept((renewed == null) != (certificate == null), Difference.needingRestart("console.tls"));
        return new Update(differences, () -> {
            accounts.update(next, login);
            if (renews) {
                spring.getBean(SslBundleRegistry.class)
                        .updateBundle(BUNDLE, requireNonNull(renewed).bundle());
                certificate = renewed;
            }
        });
    }

    public Login login() {
        return accounts.login();
    }

    /** How the commands of this machine reach it. */
    public Contact contact(Path configuration) throws IOException {
        InetAddress host = InetAddress.getByName(settings.host());
        return new Contact(
                URI.create(addressAt(
                        (host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host).getHostAddress())),
                accounts.commandSecret(),
                certificate == null ? null : certificate.digest(),
                configuration);
    }

    /** The address to open in a browser. */
    public String address() {
        return addressAt(settings.host());
    }

    private String addressAt(String host) {
        return (settings.tls() == null ? "http://" : "https://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + ((WebServerApplicationContext) spring).getWebServer().getPort() + settings.basePath() + "/";
    }

    @Override
    public void close() {
        spring.close();
    }
}
