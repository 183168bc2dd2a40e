/** Internal, not public API: what every feed, sink, carrier and service has: its settings, routes, state and counters. */
@NullMarked
package io.aligateway.part;

import org.jspecify.annotations.NullMarked;
