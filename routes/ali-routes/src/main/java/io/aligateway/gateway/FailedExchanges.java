package io.aligateway.gateway;

import io.aligateway.part.PartRoutes;
import io.aligateway.state.Condition;
import io.aligateway.state.Streak;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Route;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.support.RoutePolicySupport;
import org.jspecify.annotations.Nullable;

/** Counts how many messages in a row have failed on one of the user's routes. */
final class FailedExchanges extends RoutePolicySupport {
    private final Streak streak;

    private FailedExchanges(String route) {
        this.streak = new Streak("messages on the route " + route + " have failed");
    }

    /** As a factory of route policies. The gateway's own routes get none: their parts know more. */
    static @Nullable RoutePolicy forRoute(CamelContext camel, String id, NamedNode definition) {
        return definition instanceof RouteDefinition route && !PartRoutes.isOwn(route) ? new FailedExchanges(id) : null;
    }

    static Stream<Condition> problemOf(Route route) {
        return route.getRoutePolicyList().stream()
                .flatMap(policy ->
                        policy instanceof FailedExchanges own ? own.streak.problem().stream() : Stream.empty());
    }

    /** An exception's words may quote the message, so only its name is kept. */
    @Override
    public void onExchangeDone(Route route, Exchange exchange) {
        if (exchange.getException() == null) {
            streak.succeeded();
        } else {
            streak.failed(exchange.getException().getClass().getSimpleName());
        }
    }
}
