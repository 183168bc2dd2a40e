package io.aligateway.journal;

import java.time.Instant;

/**
 * How a frame first arrived, at the gateway that has relayed it to this one.
 *
 * @param feed the name of the feed there
 */
public record Origin(String id, String feed, Instant receivedAt) {}
