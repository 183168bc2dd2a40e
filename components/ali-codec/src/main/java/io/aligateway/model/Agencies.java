package io.aligateway.model;

import org.jspecify.annotations.Nullable;

/** Who answers and who responds in the call's emergency service zone. */
public record Agencies(
        @Nullable String psap,
        @Nullable String police,
        @Nullable String fire,
        @Nullable String ems,
        @Nullable String note) {}
