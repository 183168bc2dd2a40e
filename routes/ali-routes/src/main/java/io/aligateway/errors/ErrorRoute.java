package io.aligateway.errors;

import io.aligateway.backlog.Batches;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import java.net.URI;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The error channel. Its body is a list of {@link ErrorEntry}; once the route returns, they are on the disk. */
public final class ErrorRoute extends RouteBuilder {

    public static final String URI = "direct:error-channel";

    private static final Logger LOG = LoggerFactory.getLogger(ErrorRoute.class);

    private final ErrorChannel channel;

    public ErrorRoute(ErrorChannel channel) {
        this.channel = channel;
    }

    @Override
    public void configure() {
        from(URI)
                .routeId("error-channel")
                .routeDescription("Keeps refused input with its bytes, source, place and cause")
                .errorHandler(noErrorHandler())
                .process(this::store)
                .id("store-error")
                .process(ErrorRoute::logCauses)
                .id("log-cause");
    }

    /** A cause without the MSAG's suggestions, which give a location away. */
    public static String withoutRemedy(String cause) {
        return cause.contains("MSAG") ? cause.split("; ", 2)[0] : cause;
    }

    private void store(Exchange exchange) {
        exchange.getMessage().setBody(channel.add(Batches.of(exchange, ErrorEntry.class)));
    }

    /** One line for a batch, so that a file of bad records does not flood the log. */
    private static void logCauses(Exchange exchange) {
        List<ErrorEntry> entries = Batches.of(exchange, ErrorEntry.class);
        if (!entries.isEmpty()) {
            ErrorEntry first = entries.get(0);
            LOG.warn(
                    "{} {}: {}: {}{}",
                    first.sourceType(),
                    first.source(),
                    first.rejection().code(),
                    withoutRemedy(first.rejection().message()),
                    entries.size() > 1 ? " (and " + (entries.size() - 1) + " more)" : "");
        }
    }
}
