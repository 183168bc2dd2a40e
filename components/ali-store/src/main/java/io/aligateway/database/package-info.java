/** Internal, not public API: the database that users query. Its tables are public. */
@NullMarked
package io.aligateway.database;

import org.jspecify.annotations.NullMarked;
