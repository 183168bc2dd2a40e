package io.aligateway.service;

import io.aligateway.backlog.Batches;
import io.aligateway.database.DynamicStore;
import io.aligateway.dynamic.DynamicData;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.Rejection;
import io.aligateway.secret.Secrets;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;

/** Takes dynamic wireless data, from the console's HTTP route and from any Camel endpoint. */
public final class DynamicRoutes extends RouteBuilder {

    /** Takes the JSON's bytes, and answers with a {@link Receipt}. */
    public static final String URI = "direct:dynamic-data";

    /** The longest message. */
    public static final int MAX_BYTES = 8192;

    /**
     * Where dynamic data comes from besides HTTP, and how long it holds.
     *
     * @param uri null for HTTP alone
     */
    public record Settings(@Nullable String uri, Duration expiry) {}

    /** What became of a message: {@code stored}, {@code superseded} by a later one, or {@code refused} with a cause. */
    public record Receipt(String outcome, @Nullable String message) {}

    private final Settings settings;
    private final DynamicStore store;

    public DynamicRoutes(Settings settings, DynamicStore store) {
        this.settings = settings;
        this.store = store;
    }

    @Override
    public void configure() {
        from(URI)
                .routeId("dynamic-data")
                .routeDescription("Checks and keeps what a carrier says about a wireless call")
                .errorHandler(noErrorHandler())
                .process(this::store)
                .id("check-and-store")
                .filter(simple(Batches.HAS_ANY))
                .id("dynamic-data-refused")
                .to(ErrorRoute.URI)
                .id("dynamic-data-to-error-channel")
                .end()
                .setBody(exchangeProperty(Receipt.class.getName()))
                .id("receipt");

        if (settings.uri() != null) {
            from(Secrets.reference(getContext(), "dynamic-source", settings.uri()))
                    .routeId("dynamic-source")
                    .convertBodyTo(byte[].class)
                    .id("dynamic-as-bytes")
                    .to(URI)
                    .id("to-dynamic-data");
        }
    }

    /** The body is then the error that refuses the message, if there is one. */
    private void store(Exchange exchange) {
        byte[] raw = exchange.getMessage().getBody(byte[].class);
        exchange.getMessage().setBody(List.of());
        Receipt receipt;
        try {
            if (raw.length > MAX_BYTES) {
                throw new IllegalArgumentException("it is longer than the limit of " + MAX_BYTES + " bytes");
            }
            receipt = new Receipt(
                    store.put(DynamicData.read(Encoding.decode(raw)), settings.expiry()) ? "stored" : "superseded",
                    null);
        } catch (IllegalArgumentException e) {
            receipt = new Receipt("refused", Failures.describe(e));
            exchange.getMessage()
                    .setBody(List.of(ErrorEntry.of(
                            UUID.randomUUID().toString(),
                            "dynamic",
                            "dynamic",
                            exchange.getFromRouteId() == null ? "HTTP" : exchange.getFromRouteId(),
                            new Rejection("bad-dynamic-data", Failures.describe(e), 0, null),
                            raw)));
        }
        exchange.setProperty(Receipt.class.getName(), receipt);
    }
}
