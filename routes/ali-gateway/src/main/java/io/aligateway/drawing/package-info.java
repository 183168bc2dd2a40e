/** Screens and records drawn for people, under a column ruler. */
@NullMarked
package io.aligateway.drawing;

import org.jspecify.annotations.NullMarked;
