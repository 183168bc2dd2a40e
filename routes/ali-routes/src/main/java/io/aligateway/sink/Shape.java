package io.aligateway.sink;

import java.util.List;
import java.util.Map;

/**
 * What a sink's messages look like.
 *
 * @param formatName as the configuration has it
 * @param fields each output name with its JSONPath; empty for the whole event
 * @param redact the paths to remove
 */
public record Shape(String formatName, Format format, Map<String, String> fields, List<String> redact) {

    /** The keys that the gateway adds to a call, as paths. */
    public static final List<String> DELIVERY_PATHS = List.of(
            "id",
            "feed",
            "carrier",
            "receivedAt",
            "callId",
            "sequence",
            "duplicate",
            "bestFix.latitude",
            "bestFix.longitude",
            "bestFix.uncertaintyMeters",
            "bestFix.ageSeconds");

    /** Whether an event of this kind has a form in the shape. Fields can be picked from any. */
    public boolean takes(String kind) {
        return !fields.isEmpty() || format.kinds().contains(kind);
    }
}
