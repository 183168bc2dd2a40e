/** Who may use the console, and for what. */
@NullMarked
package io.aligateway.console.access;

import org.jspecify.annotations.NullMarked;
