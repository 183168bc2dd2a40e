package io.aligateway.destination;

import io.aligateway.sql.JdbcAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a sink's configuration says about its destination, besides the URI.
 *
 * @param database where a {@code sql:} endpoint writes; null for the gateway's own
 * @param headers what a webhook gets with each request
 * @param tls for a webhook; null for Java's own trust, and no client certificate
 */
public record DestinationOptions(
        @Nullable JdbcAddress database,
        Map<String, String> headers,
        @Nullable WebhookTls tls) {
    /** Each may hold a secret. */
    @Override
    public String toString() {
        return "DestinationOptions";
    }
}
