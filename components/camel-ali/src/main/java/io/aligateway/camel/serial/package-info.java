/** The {@code ali-serial} endpoint. */
@NullMarked
package io.aligateway.camel.serial;

import org.jspecify.annotations.NullMarked;
