/** The one JSON shape of every message. */
@NullMarked
package io.aligateway.json;

import org.jspecify.annotations.NullMarked;
