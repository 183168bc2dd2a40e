/** Internal, not public API: the local journal of raw frames, decoded events, cursors and errors. */
@NullMarked
package io.aligateway.journal;

import org.jspecify.annotations.NullMarked;
