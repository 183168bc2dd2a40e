package io.aligateway.journal;

import io.aligateway.link.Frame;
import java.time.Instant;

/**
 * A frame in the journal.
 *
 * @param id unique across gateways; whatever is made of the frame keeps it
 */
public record StoredFrame(long seq, String id, String feed, Instant receivedAt, String peer, Frame frame) {}
