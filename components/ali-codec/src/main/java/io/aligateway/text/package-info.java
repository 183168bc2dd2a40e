/** Internal, not public API: turns bytes into text and back, one character to a column. */
@NullMarked
package io.aligateway.text;

import org.jspecify.annotations.NullMarked;
