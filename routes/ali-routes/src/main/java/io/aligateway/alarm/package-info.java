/** Internal, not public API: the state of the gateway's links and sinks, as events. */
@NullMarked
package io.aligateway.alarm;

import org.jspecify.annotations.NullMarked;
