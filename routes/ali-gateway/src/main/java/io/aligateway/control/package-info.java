/** Internal, not public API: how a command reaches the gateway that is running. */
@NullMarked
package io.aligateway.control;

import org.jspecify.annotations.NullMarked;
