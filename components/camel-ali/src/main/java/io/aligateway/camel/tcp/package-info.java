/** The {@code ali-tcp} endpoint. */
@NullMarked
package io.aligateway.camel.tcp;

import org.jspecify.annotations.NullMarked;
