package io.aligateway.sink;

import io.aligateway.destination.Destination;
import io.aligateway.destination.DestinationOptions;
import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A destination of events.
 *
 * @param when a JSONPath that an event must match; null for all
 * @param maxAge how old an event may be when its turn comes; null for any age
 *
 */
public record Sink(
        String name,
        String uri,
        Set<String> kinds,
        @Nullable String when,
        Shape shape,
        @Nullable Duration maxAge,
        DestinationOptions options,
        Fingerprint fingerprint)
        implements Settings {

    /** Every kind that a sink can select. */
    public static final List<String> KINDS =
            List.of("ali", "heartbeat", "erase", "not-found", "nena", "batch", "link", "rejected");

    /** The name of the sink's cursor in the journal. */
    public static String readerOf(String name) {
        return "sink:" + name;
    }

    @Override
    public PartId id() {
        return new PartId(Role.SINK, name);
    }

    @Override
    public List<Claim> claims() {
        return Destination.of(uri).claims();
    }

    @Override
    public boolean succeeds(Settings removed) {
        return removed instanceof Sink other
                && !fingerprint.keysChangedFrom(other.fingerprint).contains("to")
                && !Collections.disjoint(kinds, other.kinds);
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new SinkPart(this, context);
    }

    /** The URI may hold a secret. */
    @Override
    public String toString() {
        return name;
    }
}
