package io.aligateway.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A position, with its numbers exactly as sent. No standard gives a unit for speed, and only NENA's gives one for
 * elevation: metres above sea level.
 *
 * @param source whose position it is: {@code caller}, {@code cell-site} or {@code address}
 * @param method how it was found, in the sender's words, such as {@code Handset AGPS}
 */
public record Geo(
        @Nullable BigDecimal latitude,
        @Nullable BigDecimal longitude,
        @Nullable BigDecimal uncertaintyMeters,
        @Nullable BigDecimal confidencePercent,
        @Nullable BigDecimal elevation,
        @Nullable BigDecimal speed,
        @Nullable BigDecimal heading,
        @Nullable String source,
        @Nullable BigDecimal verticalUncertaintyMeters,
        @Nullable String method) {

    /** With no vertical uncertainty and no method. */
    public Geo(
            @Nullable BigDecimal latitude,
            @Nullable BigDecimal longitude,
            @Nullable BigDecimal uncertaintyMeters,
            @Nullable BigDecimal confidencePercent,
            @Nullable BigDecimal elevation,
            @Nullable BigDecimal speed,
            @Nullable BigDecimal heading,
            @Nullable String source) {
        this(latitude, longitude, uncertaintyMeters, confidencePercent, elevation, speed, heading, source, null, null);
    }
}
