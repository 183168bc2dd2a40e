package io.aligateway.journal;

import io.aligateway.tree.Trees;
import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A screen's place in its call, as the gateway that relayed it has worked it out. That one has seen all of the call's feeds. */
final class RelayedPlace {

    private static final Pattern ID = Pattern.compile("[\\w-]{1,64}");
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,15}(\\.\\d{1,30})?");

    private RelayedPlace() {}

    /** The keys that {@link CallTracker#place} would give; none unless the relayed keys have them, in a form that the tables can hold. */
    static Map<String, Object> of(Map<String, Object> tree) {
        boolean sound = tree.get("callId") instanceof String id
                && ID.matcher(id).matches()
                && isNumber(tree.get("sequence"), COUNT)
                && Stream.of("latitude", "longitude", "uncertaintyMeters", "ageSeconds")
                        .map(key -> Trees.at(tree, "bestFix." + key))
                        .allMatch(value -> value == null || isNumber(value, DECIMAL));
        return sound
                ? Trees.of(
                        "callId", tree.get("callId"),
                        "sequence", tree.get("sequence"),
                        "duplicate", Boolean.TRUE.equals(tree.get("duplicate")) ? true : null,
                        "bestFix", tree.get("bestFix"))
                : Map.of();
    }

    private static boolean isNumber(@Nullable Object value, Pattern form) {
        return value instanceof BigDecimal && form.matcher(value.toString()).matches();
    }
}
