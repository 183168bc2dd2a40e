package io.aligateway.model;

import org.jspecify.annotations.Nullable;

/** A civic address. For a wireless call it is the tower's, not the caller's. */
public record Address(
        @Nullable String houseNumber,
        @Nullable String houseNumberSuffix,
        @Nullable String prefixDirectional,
        @Nullable String street,
        @Nullable String streetSuffix,
        @Nullable String postDirectional,
        @Nullable String community,
        @Nullable String state,
        @Nullable String location,
        @Nullable String zip) {}
