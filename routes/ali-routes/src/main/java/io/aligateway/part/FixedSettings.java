package io.aligateway.part;

import java.util.function.BiFunction;

/** Of one of the gateway's own parts that has nothing to configure. */
public record FixedSettings(PartId id, BiFunction<FixedSettings, PartContext, Part<?>> factory) implements Settings {
    @Override
    public Fingerprint fingerprint() {
        return Fingerprint.NONE;
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return factory.apply(this, context);
    }
}
