/** Internal, not public API: keeps the secrets in endpoints' URIs out of sight. */
@NullMarked
package io.aligateway.secret;

import org.jspecify.annotations.NullMarked;
