package io.aligateway.backlog;

import java.util.List;
import org.apache.camel.Exchange;

/** Typed access to the bodies that pass between the gateway's steps. */
public final class Batches {

    /** Whether the body, a list, has anything in it. In the Simple language, so that a diagram can show it. */
    public static final String HAS_ANY = "${body.size()} > 0";

    private Batches() {}

    /** A body that is a list of this type. */
    public static <T> List<T> of(Exchange exchange, Class<T> type) {
        return ((List<?>) exchange.getMessage().getBody())
                .stream().map(type::cast).toList();
    }
}
