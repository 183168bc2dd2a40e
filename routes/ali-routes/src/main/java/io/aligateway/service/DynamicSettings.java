package io.aligateway.service;

import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where dynamic data comes from besides HTTP, and how long it holds.
 *
 * @param uri null for HTTP alone
 */
public record DynamicSettings(@Nullable String uri, Duration expiry, Fingerprint fingerprint) implements Settings {
    @Override
    public PartId id() {
        return new PartId(Role.GATEWAY, "dynamic-data");
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new DynamicPart(this, context);
    }

    /** The URI may hold a secret. */
    @Override
    public String toString() {
        return "dynamic";
    }
}
