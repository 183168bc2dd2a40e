/** Internal, not public API: connections, transactions and migrations. */
@NullMarked
package io.aligateway.sql;

import org.jspecify.annotations.NullMarked;
