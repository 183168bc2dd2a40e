package io.aligateway.gateway;

import com.zaxxer.hikari.HikariDataSource;
import io.aligateway.part.CamelFailures;
import io.aligateway.text.Spelling;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.component.sql.SqlComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.EndpointUriFactory;
import org.apache.camel.util.ObjectHelper;
import org.apache.camel.util.URISupport;

/** Checks that Camel can make an endpoint of a URI, without opening anything. */
public final class EndpointCheck implements Consumer<String>, AutoCloseable {

    private final DefaultCamelContext camel = Contexts.forChecking();

    public EndpointCheck() {
        camel.start();
    }

    /**
     * Checks that the YAML files in the folder are Camel routes.
     *
     * @throws IOException with the file and the reason, if one is not
     */
    public static void usersRoutes(Path folder) throws IOException {
        RouteFile.checkedIn(folder);
    }

    static String noComponent(String scheme) {
        return "there is no Camel component for '" + scheme + ":'; put its jar into the folder that ALI_LIB names";
    }

    /** Throws an {@link IllegalArgumentException} with the reason, if Camel cannot. */
    @Override
    public void accept(String uri) {
        try {
            String scheme = uri.split(":", 2)[0];
            if (camel.getComponent(scheme) == null) {
                throw new IllegalArgumentException(noComponent(scheme));
            }
            if (camel.getComponent(scheme) instanceof SqlComponent sql) {
                sql.setDataSource(new HikariDataSource());
            }
            checkOptionNames(scheme, uri);
            camel.getEndpoint(uri);
        } catch (URISyntaxException | RuntimeException e) {
            PropertyBindingException binding = ObjectHelper.getException(PropertyBindingException.class, e);
            throw new IllegalArgumentException(
                    binding == null
                            ? URISupport.sanitizeUri(CamelFailures.reason(e))
                            : "'" + binding.getValue() + "' is no value for the option '" + binding.getPropertyName()
                                    + "'",
                    e);
        }
    }

    /** Camel would refuse an unknown option too, but suggest nothing. */
    private void checkOptionNames(String scheme, String uri) throws URISyntaxException {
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

    @Override
    public void close() {
        camel.stop();
    }
}
