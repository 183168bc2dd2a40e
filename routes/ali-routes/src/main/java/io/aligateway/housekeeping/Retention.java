package io.aligateway.housekeeping;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long each thing is kept. Null is for ever. */
public record Retention(
        @Nullable Duration journal,
        @Nullable Duration calls,
        @Nullable Duration archive,
        @Nullable Duration audit) {

    public static final Retention FOR_EVER = new Retention(null, null, null, null);
}
