package io.aligateway.part;

import java.util.List;

/** What the configuration says about one part. */
public interface Settings {
    PartId id();

    Fingerprint fingerprint();

    default List<Claim> claims() {
        return List.of();
    }

    /** Whether these settings are those of a part that is removed in the same reload, under a new name. */
    default boolean succeeds(Settings removed) {
        return false;
    }

    /** The part, not yet started. */
    Part<?> newPart(PartContext context);
}
