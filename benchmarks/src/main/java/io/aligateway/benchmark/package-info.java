/** Measures the product against peers that do the same work in the same run. */
@NullMarked
package io.aligateway.benchmark;

import org.jspecify.annotations.NullMarked;
