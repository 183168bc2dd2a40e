/** The messages of HELD (RFC 5985, 6155 and 6753). Internal. */
@NullMarked
package io.aligateway.ng911.held;

import org.jspecify.annotations.NullMarked;
