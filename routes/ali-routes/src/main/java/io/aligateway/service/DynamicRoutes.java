package io.aligateway.service;

import io.aligateway.backlog.Batches;
import io.aligateway.carrier.Carrier;
import io.aligateway.database.DynamicStore;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.Finding;
import io.aligateway.model.Rejection;
import io.aligateway.secret.Secrets;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;

/** Takes dynamic wireless data, from the console's HTTP route and from any Camel endpoint. */
public final class DynamicRoutes extends RouteBuilder {

    /** Takes the JSON's bytes, and answers with a {@link Receipt}. */
    public static final String URI = "direct:dynamic-data";

    /** The exchange's property with the {@link Carrier} to whose pANIs the sender is confined, if it is. */
    public static final String SENDER = "AliSendingCarrier";

    /** The longest message. */
    public static final int MAX_BYTES = 8192;

    /**
     * Where dynamic data comes from besides HTTP, and how long it holds.
     *
     * @param uri null for HTTP alone
     */
    public record Settings(@Nullable String uri, Duration expiry) {}

    /**
     * What became of a message: {@code stored}; {@code superseded} by a later one; or, with a cause, {@code refused} or {@code forbidden}.
     *
     * @param findings about the values of a stored message that are not shown
     */
    public record Receipt(String outcome, @Nullable String message, List<Finding> findings) {

        /** The outcome for a pANI that is not the sender's. */
        public static final String FORBIDDEN = "forbidden";

        public Receipt(String outcome, @Nullable String message) {
            this(outcome, message, List.of());
        }
    }

    private final Settings settings;
    private final DynamicIntake intake;

    public DynamicRoutes(Settings settings, DynamicStore store) {
        this.settings = settings;
        this.intake = new DynamicIntake(store, settings.expiry());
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

    /** The body is then the error that refuses the message or a position in it, if there is one. */
    private void store(Exchange exchange) {
        byte[] raw = exchange.getMessage().getBody(byte[].class);
        Receipt receipt = intake.take(raw, exchange.getProperty(SENDER, Carrier.class));
        exchange.setProperty(Receipt.class.getName(), receipt);
        String origin = exchange.getFromRouteId() == null ? "HTTP" : exchange.getFromRouteId();
        exchange.getMessage()
                .setBody(rejection(receipt).stream()
                        .map(rejection -> ErrorEntry.of(
                                UUID.randomUUID().toString(), "dynamic", "dynamic", origin, rejection, raw))
                        .toList());
    }

    /** A placeholder is a carrier's way of saying that it has no position, and no error. */
    private static Optional<Rejection> rejection(Receipt receipt) {
        if (receipt.message() != null) {
            return Optional.of(new Rejection("bad-dynamic-data", receipt.message(), 0, null));
        }
        return receipt.findings().stream()
                .filter(finding -> !finding.code().equals("placeholder-value"))
                .findFirst()
                .map(finding ->
                        new Rejection(finding.code(), finding.message() + "; the rest of the message is", 0, null));
    }
}
