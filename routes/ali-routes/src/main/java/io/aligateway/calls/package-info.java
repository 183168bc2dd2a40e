/** Internal, not public API: searches, exports and reports of the stored calls. */
@NullMarked
package io.aligateway.calls;

import org.jspecify.annotations.NullMarked;
