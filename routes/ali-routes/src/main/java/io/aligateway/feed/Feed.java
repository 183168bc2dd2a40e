package io.aligateway.feed;

import io.aligateway.screen.SpillDecoder;

/**
 * A source of spills.
 *
 * @param uri the Camel endpoint that delivers its frames
 */
public record Feed(String name, String uri, SpillDecoder decoder) {}
