/** Invented calls and files, and the peers that play them, for tests of routes and links. */
@NullMarked
package io.aligateway.simulation;

import org.jspecify.annotations.NullMarked;
