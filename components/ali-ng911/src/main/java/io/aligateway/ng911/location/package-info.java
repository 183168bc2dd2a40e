/** Turns a PIDF-LO document into legacy fields. Internal. */
@NullMarked
package io.aligateway.ng911.location;

import org.jspecify.annotations.NullMarked;
