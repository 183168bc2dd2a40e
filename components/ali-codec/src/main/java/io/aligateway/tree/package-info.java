/** Internal, not public API: JSON as maps, lists and scalars, for the shapes that are made of it. */
@NullMarked
package io.aligateway.tree;

import org.jspecify.annotations.NullMarked;
