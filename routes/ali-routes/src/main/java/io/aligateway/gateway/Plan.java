package io.aligateway.gateway;

import io.aligateway.carrier.Carrier;
import io.aligateway.feed.Feed;
import java.nio.file.Path;
import java.util.List;

/**
 * What a gateway is to run.
 *
 * @param data the folder of the journal and the archive
 * @param database the SQLite file that users query
 */
public record Plan(Path data, Path database, List<Feed> feeds, List<Carrier> carriers) {}
