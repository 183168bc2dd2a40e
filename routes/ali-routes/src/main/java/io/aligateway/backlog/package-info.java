/** Internal, not public API: a Camel endpoint that works off durable work, in order, for as long as it takes. */
@NullMarked
package io.aligateway.backlog;

import org.jspecify.annotations.NullMarked;
