/** Internal, not public API: the running gateway, which is its stores and its routes. */
@NullMarked
package io.aligateway.gateway;

import org.jspecify.annotations.NullMarked;
