/** Internal, not public API: the routes from a live feed to the journal and the database. */
@NullMarked
package io.aligateway.feed;

import org.jspecify.annotations.NullMarked;
