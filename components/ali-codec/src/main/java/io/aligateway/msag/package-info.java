/** Internal, not public API: the Master Street Address Guide and the table of ESNs. */
@NullMarked
package io.aligateway.msag;

import org.jspecify.annotations.NullMarked;
