package io.aligateway.gateway;

import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.ComponentCustomizer;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Makes CamelContexts with the gateway's defaults, for running and for checking alike. */
final class Contexts {

    /** A sink that waited for ever on a stalled server could neither say so nor try again. */
    private static final long HTTP_TIMEOUT_MILLIS = 10_000;

    private Contexts() {}

    static DefaultCamelContext create(boolean managed) {
        DefaultCamelContext camel = new DefaultCamelContext(false);
        if (!managed) {
            camel.disableJMX();
        }
        camel.build();
        camel.setStartupSummaryLevel(StartupSummaryLevel.Off);
        camel.setStreamCaching(false);
        camel.getRegistry().bind("httpDefaults", ComponentCustomizer.forType(HttpComponent.class, http -> {
            http.setConnectTimeout(HTTP_TIMEOUT_MILLIS);
            http.setResponseTimeout(HTTP_TIMEOUT_MILLIS);
            http.setSoTimeout(HTTP_TIMEOUT_MILLIS);
            http.setAutomaticRetriesDisabled(true);
        }));
        return camel;
    }

    /** Adds the routes of each YAML file in the folder. */
    static void addUsersRoutes(CamelContext camel, Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.getFileName().toString().matches("[^.].*\\.ya?ml"))
                    .sorted()
                    .toList()) {
                Resource routes = ResourceHelper.fromString(
                        file.getFileName().toString().replace('.', '-') + ".yaml",
                        Encoding.decode(Files.readAllBytes(file)));
                try {
                    PluginHelper.getRoutesLoader(camel).loadRoutes(routes);
                } catch (Exception e) {
                    throw new IOException(file + ": " + reason(e).strip().replaceAll("\\s+", " "), e);
                }
            }
        }
    }

    /** The first cause that is not just Camel saying which route or endpoint failed. */
    static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && cause.getClass().getName().matches("org\\.apache\\.camel\\.\\w+")) {
            cause = cause.getCause();
        }
        return cause instanceof FileSystemException file
                ? "cannot use " + file.getFile() + ": " + Failures.describe(cause)
                : Failures.describe(cause);
    }
}
