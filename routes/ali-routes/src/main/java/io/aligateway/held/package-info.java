/** The HELD location server. */
@NullMarked
package io.aligateway.held;

import org.jspecify.annotations.NullMarked;
