/** Codecs for plain {@code netty:} routes. */
@NullMarked
package io.aligateway.camel.netty;

import org.jspecify.annotations.NullMarked;
