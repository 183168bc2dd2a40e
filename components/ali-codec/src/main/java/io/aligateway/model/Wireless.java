package io.aligateway.model;

import org.jspecify.annotations.Nullable;

/** What a wireless record says about the cell and the carrier. */
public record Wireless(
        @Nullable Integer phase,
        @Nullable String cellSite,
        @Nullable String sector,
        @Nullable String switchId,
        @Nullable String sectorDirection,
        @Nullable String carrierPhone,
        @Nullable String stateCode,
        @Nullable String mapPage,
        @Nullable String mapGrid) {}
