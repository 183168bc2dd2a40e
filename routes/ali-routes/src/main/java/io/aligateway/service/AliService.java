package io.aligateway.service;

import io.aligateway.screen.Layout;

/**
 * A place where a 911 centre bids.
 *
 * @param uri the link, with {@code bids=true}
 */
public record AliService(String name, String uri, Layout layout) {}
