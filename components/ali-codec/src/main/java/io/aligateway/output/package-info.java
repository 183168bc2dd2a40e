/** The formats that messages are written in. Start at {@link io.aligateway.output.OutputFormats}. */
@NullMarked
package io.aligateway.output;

import org.jspecify.annotations.NullMarked;
