/** Reads PIDF-LO, the location document of NG9-1-1. */
@NullMarked
package io.aligateway.ng911;

import org.jspecify.annotations.NullMarked;
