/** The invented world around the gateway of {@code ali demo}. */
@NullMarked
package io.aligateway.demo;

import org.jspecify.annotations.NullMarked;
