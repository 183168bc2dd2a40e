/** Reads XML from strangers. Internal. */
@NullMarked
package io.aligateway.ng911.xml;

import org.jspecify.annotations.NullMarked;
