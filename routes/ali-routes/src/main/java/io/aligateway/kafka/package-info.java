/** Kafka as a sink and as a feed: the endpoints' options, and what a record carries. */
@NullMarked
package io.aligateway.kafka;

import org.jspecify.annotations.NullMarked;
