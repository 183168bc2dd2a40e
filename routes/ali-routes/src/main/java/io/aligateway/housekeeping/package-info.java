/** Internal, not public API: retention and backups. */
@NullMarked
package io.aligateway.housekeeping;

import org.jspecify.annotations.NullMarked;
