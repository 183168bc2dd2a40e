/** The {@code ali-bid} endpoint. */
@NullMarked
package io.aligateway.camel.bid;

import org.jspecify.annotations.NullMarked;
