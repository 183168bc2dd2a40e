/** The web console: Hawtio behind a login. It is the only part of the product that uses Spring. */
@NullMarked
package io.aligateway.console;

import org.jspecify.annotations.NullMarked;
