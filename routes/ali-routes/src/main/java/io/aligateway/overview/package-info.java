/** Internal, not public API: the state of a running gateway, in words. */
@NullMarked
package io.aligateway.overview;

import org.jspecify.annotations.NullMarked;
