package io.aligateway.sink;

import io.aligateway.errors.ErrorChannelPart;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;

/** Removes fields from an event, and whatever else would give their values away. */
final class Redaction {

    private Redaction() {}

    static void apply(Map<String, Object> event, List<String> paths) {
        if (paths.isEmpty()) {
            return;
        }
        for (String path : paths) {
            Trees.remove(event, path);
            Trees.remove(event, path.replaceFirst("^geo\\b", "bestFix"));
        }
        // A finding's words may quote any field, and a miss's text is the whole screen.
        event.remove("text");
        event.computeIfPresent("message", (key, message) -> ErrorChannelPart.withoutRemedy(message.toString()));
        if (event.get("findings") instanceof List<?> findings) {
            findings.forEach(finding -> ((Map<?, ?>) finding).remove("message"));
        }
    }
}
