package io.aligateway.destination;

import io.aligateway.journal.Event;
import io.aligateway.part.Claim;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.part.PartLink;
import io.aligateway.state.Condition;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Where a sink's messages go. Each kind has its own defaults, its way of addressing a message, what a failure means, and its health. */
public abstract sealed class Destination
        permits HttpDestination, SqlDestination, FileDestination, KafkaDestination, LinkDestination, OtherDestination {
    /** What a destination can be given. */
    public enum Takes {
        BYTES,
        FRAMES,
        PARAMETERS
    }

    final String uri;

    Destination(String uri) {
        this.uri = uri;
    }

    public static Destination of(String uri) {
        if (PartLink.isUri(uri)) {
            return new LinkDestination(uri);
        }
        return switch (uri.split(":", 2)[0]) {
            case "http", "https" -> new HttpDestination(uri);
            case "sql" -> new SqlDestination(uri);
            case "file" -> new FileDestination(uri);
            case "kafka" -> new KafkaDestination(uri);
            default -> new OtherDestination(uri);
        };
    }

    /** Gives the components their defaults, which then hold for users' routes too. */
    public static void prepare(CamelContext camel) {
        HttpDestination.customize(camel);
    }

    /**
     * The URI with the options that a sink needs.
     *
     * @throws IllegalArgumentException if it could lose a message
     */
    public String withDefaults() {
        return uri;
    }

    public abstract String kind();

    public Takes takes() {
        return Takes.BYTES;
    }

    public List<Claim> claims() {
        return List.of();
    }

    /** {@code names} are those of the values that each message has, if it is a map of them. */
    public ExternalEndpoint open(Part<?> sink, DestinationOptions options, Set<String> names) throws IOException {
        return ExternalEndpoint.of(sink.context().camel(), uri);
    }

    /** The least time between two messages that are resent, so that none queues up where a live call would wait behind it. */
    public Duration resendInterval() {
        return Duration.ZERO;
    }

    /** Whether a CSV body needs its header row. */
    public boolean needsHeading(Exchange exchange) {
        return true;
    }

    /** Runs just before the endpoint gets the message, and adds the headers that only this kind needs. */
    public void address(Event event, Message message) throws IOException {}

    /** Runs after an attempt has failed, and takes back what it has left half done. */
    public void abort() {}

    /** What is known to be wrong before any message is sent. */
    public Optional<Condition> problem() {
        return Optional.empty();
    }

    /** Runs after the endpoint has taken a message, and before the message counts as delivered. */
    public void confirm(Exchange exchange) throws IOException {}

    public DeliveryFailure meaningOf(Throwable failure) {
        return DeliveryFailure.of(failure);
    }

    /** Its link, which knows how it is doing even while nothing is sent. */
    public Optional<PartLink> link() {
        return Optional.empty();
    }

    public void close() {}
}
