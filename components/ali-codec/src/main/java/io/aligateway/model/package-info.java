/** One immutable model for everything that a feed or a carrier's file can say. */
@NullMarked
package io.aligateway.model;

import org.jspecify.annotations.NullMarked;
