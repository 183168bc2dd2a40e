package io.aligateway.gateway;

import io.aligateway.backlog.Signal;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.CarrierRoutes;
import io.aligateway.database.Database;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.feed.DatabaseRoute;
import io.aligateway.feed.Feed;
import io.aligateway.feed.FeedRoutes;
import io.aligateway.feed.NamedLink;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.text.Failures;
import io.aligateway.text.Spelling;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.ExplicitCamelContextNameStrategy;
import org.apache.camel.spi.EndpointUriFactory;
import org.apache.camel.util.ObjectHelper;
import org.apache.camel.util.URISupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running gateway: the stores, and a plain CamelContext with the routes between them. */
public final class Gateway implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    private final List<NamedLink> links = new ArrayList<>();

    private Gateway() {}

    /** Returns once every route has started. If one cannot, everything is closed again. */
    public static Gateway start(Plan plan) throws IOException {
        Gateway gateway = new Gateway();
        try {
            gateway.open(plan);
            return gateway;
        } catch (Exception e) {
            gateway.close();
            throw new IOException(reason(e), e);
        }
    }

    /**
     * Checks that Camel can make an endpoint of the URI, without opening anything.
     *
     * @throws IllegalArgumentException with the reason, if it cannot
     */
    public static void checkEndpoint(String uri) {
        DefaultCamelContext camel = new DefaultCamelContext(false);
        camel.disableJMX();
        try (camel) {
            camel.setStartupSummaryLevel(StartupSummaryLevel.Off);
            camel.start();
            String scheme = uri.split(":", 2)[0];
            if (camel.getComponent(scheme) == null) {
                throw new IllegalArgumentException("there is no Camel component for '" + scheme + ":'");
            }
            checkOptionNames(camel, scheme, uri);
            camel.getEndpoint(uri);
        } catch (Exception e) {
            PropertyBindingException binding = ObjectHelper.getException(PropertyBindingException.class, e);
            throw new IllegalArgumentException(
                    binding == null
                            ? reason(e)
                            : "'" + binding.getValue() + "' is no value for the option '" + binding.getPropertyName()
                                    + "'",
                    e);
        }
    }

    /** Camel would refuse an unknown option too, but suggest nothing, and print the URI with any secret in it. */
    private static void checkOptionNames(CamelContext camel, String scheme, String uri) throws URISyntaxException {
        EndpointUriFactory factory = camel.getCamelContextExtension().getEndpointUriFactory(scheme);
        if (factory == null || factory.isLenientProperties() || !uri.contains("?")) {
            return;
        }
        for (String option : URISupport.parseQuery(URISupport.extractQuery(uri)).keySet()) {
            if (!option.contains(".") && factory.propertyNames().stream().noneMatch(option::equalsIgnoreCase)) {
                throw new IllegalArgumentException("unknown option '" + option + "'; the nearest known option is '"
                        + Spelling.nearest(option, factory.propertyNames()) + "'");
            }
        }
    }

    private void open(Plan plan) throws Exception {
        DataFolder folder = closeLater(DataFolder.claim(plan.data()));
        Journal journal = closeLater(Journal.open(plan.data().resolve("journal.db")));
        Database database = closeLater(Database.open(plan.database()));
        DefaultCamelContext camel = closeLater(new DefaultCamelContext());
        camel.setNameStrategy(new ExplicitCamelContextNameStrategy("ali-gateway"));
        camel.setStartupSummaryLevel(StartupSummaryLevel.Off);

        // Routes start in this order and stop in the reverse, so that each outlives those that feed it.
        Signal published = new Signal();
        camel.addRoutes(new ErrorRoute(journal.errors()));
        camel.addRoutes(new DatabaseRoute(journal, database.calls(), published));
        for (Carrier carrier : plan.carriers()) {
            camel.addRoutes(new CarrierRoutes(carrier, plan.data().resolve("archive"), database.files()));
        }
        for (Feed feed : plan.feeds()) {
            camel.addRoutes(new FeedRoutes(feed, journal, published));
            if (camel.getEndpoint(feed.uri()) instanceof LinkEndpoint link) {
                links.add(new NamedLink("feed", feed.name(), link.status()));
                // A gateway that died between storing a frame and answering it will be sent that frame again.
                for (StoredFrame last :
                        folder.wasLeftInOrder() ? List.<StoredFrame>of() : journal.lastFrames(feed.name())) {
                    link.retransmissions().expect(last.peer(), last.frame(), last.receivedAt());
                }
            }
        }
        links.forEach(link -> link.publishChanges(journal, published));
        camel.start();
    }

    public List<NamedLink> links() {
        return List.copyOf(links);
    }

    private <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Stops the feeds, lets what they delivered reach the database, and closes the stores. A file's load resumes at the next start. */
    @Override
    public void close() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("While stopping: {}", Failures.describe(e));
            }
        }
    }

    /** The first cause that is not just Camel saying which route or endpoint failed. */
    private static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && cause.getClass().getName().startsWith("org.apache.camel.")) {
            cause = cause.getCause();
        }
        return cause instanceof FileSystemException file
                ? "cannot use " + file.getFile() + ": " + Failures.describe(cause)
                : Failures.describe(cause);
    }
}
