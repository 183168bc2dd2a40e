package io.aligateway.cli;

import io.aligateway.config.Configuration;
import io.aligateway.config.ConsoleSettings;
import io.aligateway.console.Console;
import io.aligateway.console.access.Login;
import io.aligateway.console.api.Api;
import io.aligateway.control.Contact;
import io.aligateway.gateway.Difference;
import io.aligateway.gateway.Gateway;
import io.aligateway.gateway.Plan;
import io.aligateway.gateway.Reload;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import io.aligateway.yaml.YamlNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The gateway with its console, running one configuration file until the process is told to stop. */
final class Service implements Api.ConfigurationFile, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final int MAX_AUDIT_SUBJECT = 2000;

    /** All that a reload would do, checked. */
    private record Comparison(Reload parts, Console.Update console) {
        List<Difference> differences() {
            return Stream.concat(parts.differences().stream(), console.differences().stream())
                    .toList();
        }
    }

    private final Path file;
    private final Map<String, String> environment;
    private final Gateway gateway;
    private final Path data;
    private final Console console;
    private boolean closed;

    /** A reload that comes as soon as the console listens waits for the rest of this. */
    private Service(Path file, Map<String, String> environment, Gateway gateway, ConsoleSettings settings)
            throws IOException {
        this.file = file;
        this.environment = environment;
        this.gateway = gateway;
        this.data = gateway.plan().data();
        synchronized (this) {
            this.console = Console.start(settings, gateway, this);
            publishContact();
        }
    }

    /** The routes start first, so that feeds are answered while the slower console is still coming up. */
    static Service start(Path file, Map<String, String> environment) throws IOException {
        Configuration configuration = Configuration.read(file, environment);
        Gateway gateway = Gateway.start(configuration.plan());
        try {
            return new Service(file, environment, gateway, configuration.console());
        } catch (IOException | RuntimeException e) {
            gateway.close();
            throw e;
        }
    }

    String address() {
        return console.address();
    }

    Login login() {
        return console.login();
    }

    Gateway gateway() {
        return gateway;
    }

    @Override
    public Plan read() {
        return Configuration.readUnchecked(file, environment).plan();
    }

    @Override
    public synchronized List<Difference> compare() {
        return check().differences();
    }

    @Override
    public synchronized List<Difference> reload(String who) {
        Comparison comparison;
        try {
            comparison = check();
        } catch (IllegalArgumentException e) {
            String fault = Secrets.masked(Failures.describe(e));
            LOG.error("reload: nothing is changed: {}", fault);
            audit(who, "nothing is changed: " + fault);
            gateway.setUnapplied(List.of("The last reload changed nothing, and a restart would fail: " + fault));
            throw new IllegalArgumentException(fault + "; nothing is changed", e);
        }
        List<Difference> planned = comparison.differences();
        LOG.info("reload by {}: {}", who, planned.isEmpty() ? "nothing differs" : "applying what follows");
        planned.forEach(Service::log);
        withOwnClassLoader(comparison.parts()::apply);
        comparison.console().apply().run();
        publishContact();
        List<Difference> done = comparison.differences();
        done.stream().filter(Predicate.not(planned::contains)).forEach(Service::log);
        audit(
                who,
                done.isEmpty()
                        ? "nothing differs"
                        : done.stream().map(Difference::message).collect(Collectors.joining(". ")));
        gateway.setUnapplied(done.stream()
                .filter(Predicate.not(Difference::applied))
                .map(left -> "The last reload left something undone. " + left.message())
                .toList());
        return done;
    }

    /** The threads of new parts inherit this, and must not pass for the web server's because a request started them. */
    private static void withOwnClassLoader(Runnable work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(Service.class.getClassLoader());
        try {
            work.run();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private Comparison check() {
        try {
            if (closed) {
                throw new IOException("the gateway is stopping");
            }
            // An editor that fails to save leaves such a file, and applying it would close every link.
            if (!YamlNode.read(file).isPresent()) {
                throw new IOException(file + " is empty");
            }
            Configuration next = Configuration.read(file, environment);
            return new Comparison(gateway.compare(next.plan()), console.compare(next.console(), data));
        } catch (IOException e) {
            throw new IllegalArgumentException(Failures.describe(e), e);
        }
    }

    private static void log(Difference difference) {
        if (difference.applied()) {
            LOG.info("reload: {}", difference.message());
        } else {
            LOG.warn("reload: {}", difference.message());
        }
    }

    /** A reload may be what mends a full disk, so it goes on without its entry. */
    private void audit(String who, String subject) {
        try {
            gateway.journal()
                    .audit()
                    .add(who, "reload", subject.substring(0, Math.min(subject.length(), MAX_AUDIT_SUBJECT)));
        } catch (StoreException e) {
            LOG.error("reload by {} could not be audited: {}", who, Failures.describe(e));
        }
    }

    private void publishContact() {
        try {
            console.contact(file.toAbsolutePath()).publish(data);
        } catch (IOException e) {
            LOG.warn("Commands such as 'ali status' may not find this gateway: {}", Failures.describe(e));
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
        }
        Contact.withdraw(file.toAbsolutePath(), data);
        gateway.close();
        console.close();
    }
}
