package io.aligateway.part;

import io.aligateway.secret.Secrets;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;

/** An endpoint that the configuration names, with its URI as it was written. */
public record ExternalEndpoint(String uri, Endpoint endpoint) {
    public static ExternalEndpoint of(CamelContext camel, String uri) {
        return new ExternalEndpoint(uri, camel.getEndpoint(uri));
    }

    /**
     * What to write into the route of this id. Hawtio shows a route's source as it is, so an endpoint with a secret goes
     * by that id. Camel forgets an endpoint with its last route, and a link must stay the same one, so it is told again.
     */
    public String in(String routeId) throws Exception {
        CamelContext camel = endpoint.getCamelContext();
        if (!isRegistered(camel)) {
            camel.addEndpoint(uri, endpoint);
        }
        return Secrets.masked(uri).equals(uri) ? uri : byName(routeId);
    }

    /** As {@link #in}, for an endpoint that must not be mistaken for another with the same URI. */
    public String byName(String routeId) {
        endpoint.getCamelContext().getRegistry().bind(routeId, endpoint);
        return "ref:" + routeId;
    }

    @SuppressWarnings("ReferenceEquality") // two endpoints with one URI are equal
    private boolean isRegistered(CamelContext camel) {
        return camel.hasEndpoint(uri) == endpoint;
    }

    /** Takes back the name that {@link #in} may have given. */
    static void forget(CamelContext camel, String routeId) throws Exception {
        if (camel.getRegistry().lookupByName(routeId) instanceof Endpoint) {
            camel.removeEndpoints("ref:" + routeId);
            camel.getRegistry().unbind(routeId);
        }
    }

    /** The URI may hold a secret. */
    @Override
    public String toString() {
        return Secrets.masked(uri);
    }
}
