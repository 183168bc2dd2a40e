package io.aligateway.sink;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.Kind;
import io.aligateway.output.OutputFormat;
import io.aligateway.output.OutputFormats;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a sink's messages look like.
 *
 * @param output the writer of a layout or of PIDF-LO; null for the other forms
 * @param fields each output name with its JSONPath; empty for the whole event
 * @param redact the paths to remove
 */
public record Shape(Shape.Form form, @Nullable OutputFormat output, Map<String, String> fields, List<String> redact) {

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

    /** How an event becomes a body. */
    public enum Form {
        JSON,
        CSV,
        GEOJSON,
        RAW,
        /** A map of named parameters, for {@code sql:}. */
        PARAMETERS,
        /** The event's message, written by the shape's {@code output}. */
        MESSAGE
    }

    /** Whether an event of this kind has a form in the shape. */
    public boolean takes(String kind) {
        return switch (form) {
            case JSON, PARAMETERS -> true;
            case CSV ->
                !fields.isEmpty()
                        || Set.of("ali", "nena", "not-found", "erase", "heartbeat")
                                .contains(kind);
            case GEOJSON -> kind.equals("ali") || kind.equals("nena");
            case RAW -> !Set.of("nena", "batch", "link").contains(kind);
            case MESSAGE ->
                Kind.withKey(kind)
                        .filter(requireNonNull(output).kinds()::contains)
                        .isPresent();
        };
    }

    public boolean isFrames() {
        return form == Form.RAW || (output != null && output.mediaType().equals(OutputFormats.FRAMES));
    }
}
