/** Internal, not public API: a connection as plain reads and writes, whatever carries it. */
@NullMarked
package io.aligateway.wire;

import org.jspecify.annotations.NullMarked;
