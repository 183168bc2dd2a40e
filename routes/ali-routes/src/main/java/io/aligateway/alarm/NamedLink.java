package io.aligateway.alarm;

import io.aligateway.camel.link.LinkStatus;

/**
 * One of the gateway's links.
 *
 * @param role {@code feed} or {@code sink}
 */
public record NamedLink(String role, String name, LinkStatus status) {}
