package io.aligateway.part;

import java.util.List;

/** What the configuration says about one part. */
public interface Settings {
    PartId id();

    Fingerprint fingerprint();

    default List<Claim> claims() {
        return List.of();
    }

    /** The part, not yet started. */
    Part<?> newPart(PartContext context);
}
