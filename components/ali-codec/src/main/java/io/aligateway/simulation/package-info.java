/** Internal, not public API: invented calls and files, and the peers that play them. */
@NullMarked
package io.aligateway.simulation;

import org.jspecify.annotations.NullMarked;
