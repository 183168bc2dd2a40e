/** Internal, not public API: the routes from the journal to any Camel endpoint. */
@NullMarked
package io.aligateway.sink;

import org.jspecify.annotations.NullMarked;
