/** Frames on a serial or TCP link, and in captures of one. */
@NullMarked
package io.aligateway.link;

import org.jspecify.annotations.NullMarked;
