/** Internal, not public API: one class for each kind of endpoint that a sink sends to. */
@NullMarked
package io.aligateway.destination;

import org.jspecify.annotations.NullMarked;
