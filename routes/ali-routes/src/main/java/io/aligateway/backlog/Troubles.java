package io.aligateway.backlog;

import io.aligateway.secret.Secrets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** What holds up each route of a CamelContext, in words. Thread-safe. */
public final class Troubles {

    private final Map<String, String> causes = new ConcurrentHashMap<>();

    private Troubles() {}

    public static synchronized Troubles of(CamelContext camel) {
        if (camel.getCamelContextExtension().getContextPlugin(Troubles.class) == null) {
            camel.getCamelContextExtension().addContextPlugin(Troubles.class, new Troubles());
        }
        return camel.getCamelContextExtension().getContextPlugin(Troubles.class);
    }

    /** A null cause says that nothing does. */
    public void set(String route, @Nullable String cause) {
        causes.compute(route, (key, before) -> cause == null ? null : Secrets.masked(cause));
    }

    public void clear(String route) {
        causes.remove(route);
    }

    public @Nullable String cause(String route) {
        return causes.get(route);
    }
}
