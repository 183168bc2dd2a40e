package io.aligateway.gateway;

import io.aligateway.part.PartId;
import io.aligateway.secret.Secrets;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a reload does about one part, or about one setting that is no part's.
 *
 * @param subject what it is about, in words
 * @param part null for a setting that is no part's
 * @param keys the keys of the configuration that differ
 * @param note what else there is to say; for one that is not applied, why
 */
public record Difference(
        String subject,
        @Nullable PartId part,
        Difference.Action action,
        List<String> keys,
        boolean applied,
        String note) {
    /** How the file differs from what runs. */
    public enum Action {
        ADDED,
        CHANGED,
        REMOVED,
        /** Its settings are the same, but it had lost a route. */
        RESTORED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Difference ofSetting(String key, String note) {
        return new Difference(key, null, Action.CHANGED, List.of(), true, note);
    }

    public static Difference needingRestart(String key) {
        return new Difference(key, null, Action.CHANGED, List.of(), false, "this needs a restart");
    }

    Difference failed(String cause) {
        return new Difference(subject, part, action, keys, false, Secrets.masked(cause));
    }

    Difference with(String other) {
        return new Difference(subject, part, action, keys, applied, other);
    }

    /** As {@code feed cpe: changed (layout); its link stays connected}. */
    public String message() {
        return subject + ": " + (applied ? "" : "not ") + action.key()
                + (keys.isEmpty() ? "" : " (" + String.join(", ", keys) + ")") + (note.isEmpty() ? "" : "; " + note);
    }

    public Map<String, Object> toTree() {
        return Trees.of(
                "role",
                part == null ? null : part.role().key(),
                "name",
                part == null ? subject : part.name(),
                "action",
                action.key(),
                "keys",
                keys,
                "applied",
                applied,
                "message",
                message());
    }
}
