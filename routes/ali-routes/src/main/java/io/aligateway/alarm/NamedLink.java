package io.aligateway.alarm;

import io.aligateway.camel.link.LinkStatus;

/**
 * One of the gateway's links.
 *
 * @param role {@code feed}, {@code sink} or {@code service}
 */
public record NamedLink(String role, String name, LinkStatus status) {}
