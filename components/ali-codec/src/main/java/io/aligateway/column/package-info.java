/** Internal, not public API: the layout engine, which reads and writes fixed columns for screens and files alike. */
@NullMarked
package io.aligateway.column;

import org.jspecify.annotations.NullMarked;
