/** Internal, not public API: what a wireless carrier says about a call in progress. Its JSON is public. */
@NullMarked
package io.aligateway.dynamic;

import org.jspecify.annotations.NullMarked;
