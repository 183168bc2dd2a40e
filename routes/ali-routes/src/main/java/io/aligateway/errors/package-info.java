/** Internal, not public API: the route that keeps whatever was refused. */
@NullMarked
package io.aligateway.errors;

import org.jspecify.annotations.NullMarked;
