package io.aligateway.housekeeping;

import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How long each thing is kept. Null is for ever. */
public record Retention(
        @Nullable Duration journal,
        @Nullable Duration calls,
        @Nullable Duration archive,
        @Nullable Duration audit) implements Settings {
    public static final Retention FOR_EVER = new Retention(null, null, null, null);

    @Override
    public PartId id() {
        return new PartId(Role.GATEWAY, "retention");
    }

    @Override
    public Fingerprint fingerprint() {
        return new Fingerprint(
                Map.of("journal", "" + journal, "calls", "" + calls, "archive", "" + archive, "audit", "" + audit));
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new RetentionPart(this, context);
    }
}
