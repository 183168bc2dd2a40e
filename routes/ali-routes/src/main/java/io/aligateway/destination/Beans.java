package io.aligateway.destination;

import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.text.Failures;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.camel.CamelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a destination has put into Camel's registry for its endpoint's options to name. */
final class Beans {
    private static final Logger LOG = LoggerFactory.getLogger(Beans.class);

    private final Deque<AutoCloseable> undo = new ArrayDeque<>();

    /** Returns {@code option=#name}. A bean that can be closed is closed with this. */
    String bind(Part<?> sink, String option, String prefix, Object bean) {
        CamelContext camel = sink.context().camel();
        String name = prefix + "-of-" + sink.id().name();
        camel.getRegistry().bind(name, bean);
        if (bean instanceof AutoCloseable resource) {
            undo.push(resource);
        }
        undo.push(() -> camel.getRegistry().unbind(name));
        return option + "=#" + name;
    }

    /** If its route never started, Camel would find the endpoint again under its URI, with beans that are closed. So it goes with them. */
    ExternalEndpoint endpoint(Part<?> sink, String uri) {
        CamelContext camel = sink.context().camel();
        ExternalEndpoint made = ExternalEndpoint.of(camel, uri);
        undo.push(() -> camel.removeEndpoint(made.endpoint()));
        return made;
    }

    void close() {
        while (!undo.isEmpty()) {
            try {
                undo.pop().close();
            } catch (Exception e) {
                LOG.warn("A sink's resource cannot be closed: {}", Failures.describe(e));
            }
        }
    }
}
