/** Internal, not public API: showing and replaying the entries of the error channel. */
@NullMarked
package io.aligateway.replay;

import org.jspecify.annotations.NullMarked;
