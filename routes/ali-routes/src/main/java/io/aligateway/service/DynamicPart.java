package io.aligateway.service;

import io.aligateway.carrier.Carrier;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.Finding;
import io.aligateway.model.Rejection;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.secret.Secrets;
import io.aligateway.state.Condition;
import io.aligateway.tree.Trees;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.builder.Builder;
import org.jspecify.annotations.Nullable;

/** Takes dynamic wireless data, from the console's HTTP route and from any Camel endpoint. */
public final class DynamicPart extends Part<DynamicSettings> {

    /** Takes the bytes of JSON or PIDF-LO, and leaves a {@link Receipt} in the property {@link #RECEIPT}. */
    public static final String URI = "direct:dynamic-data";

    /** The exchange's property with the {@link Carrier} to whose pANIs the sender is confined, if it is. */
    public static final String SENDER = "AliSendingCarrier";

    /** The header with the pANI that a PIDF-LO document is for. */
    public static final String PANI = "pani";

    /** The longest message in JSON. */
    public static final int MAX_BYTES = 8192;

    /** The exchange's property with the {@link Receipt}. */
    public static final String RECEIPT = "AliReceipt";

    private static final String REFUSED = "refused";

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

    DynamicPart(DynamicSettings settings, PartContext context) {
        super(DynamicSettings.class, settings, context);
    }

    @Override
    protected void open() throws Exception {
        routes().add(
                        "dynamic-data",
                        "Checks and keeps what a carrier says about a wireless call",
                        ExternalEndpoint.of(context().camel(), URI),
                        route -> route.to(store("database:dynamic", this::store))
                                .filter(Builder.exchangeProperty(REFUSED))
                                .to(errorChannel()));
        String source = settings().uri();
        if (source != null) {
            routes().add(
                            "dynamic-source",
                            "Takes dynamic data from a Camel endpoint",
                            ExternalEndpoint.of(context().camel(), source),
                            route -> route.convertBodyTo(byte[].class)
                                    .to(URI)
                                    .setBody(Builder.exchangeProperty(RECEIPT))
                                    .description("Give the receipt"));
        }
    }

    @Override
    protected Set<String> adjustable() {
        return Set.of("expiry");
    }

    @Override
    protected Stream<Condition> conditions() {
        return context().health().database().stream();
    }

    @Override
    public Map<String, Object> facts() {
        String source = settings().uri();
        return Trees.of("address", source == null ? null : Secrets.maskedAddress(source));
    }

    @Override
    public List<Map<String, Object>> recentErrors(int limit) {
        return context().journal().views().errorsOf("dynamic", "dynamic", limit);
    }

    @Override
    public String consequence(long backlog) {
        return "Wireless callers' positions are not being taken";
    }

    /** The body is then the error that refuses the message or a position in it, if there is one. */
    private void store(Exchange exchange) {
        byte[] raw = exchange.getMessage().getBody(byte[].class);
        Receipt receipt = new DynamicIntake(
                        context().database().dynamic(), settings().expiry())
                .take(
                        raw,
                        exchange.getMessage().getHeader(PANI, String.class),
                        exchange.getProperty(SENDER, Carrier.class));
        exchange.setProperty(RECEIPT, receipt);
        exchange.setProperty(REFUSED, rejection(receipt).isPresent());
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
                .filter(finding -> !Set.of("placeholder-value", "value-has-no-place", "location-not-used")
                        .contains(finding.code()))
                .findFirst()
                .map(finding -> new Rejection(
                        finding.code(), finding.message() + "; the message is stored all the same", 0, null));
    }
}
