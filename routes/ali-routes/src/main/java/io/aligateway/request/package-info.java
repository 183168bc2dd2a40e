/** Internal, not public API: what an operator asks for, by the API or the command line. */
@NullMarked
package io.aligateway.request;

import org.jspecify.annotations.NullMarked;
