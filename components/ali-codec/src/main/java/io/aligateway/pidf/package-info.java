/** Writes PIDF-LO. Internal. */
@NullMarked
package io.aligateway.pidf;

import org.jspecify.annotations.NullMarked;
