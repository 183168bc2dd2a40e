/** Internal, not public API: the routes from a carrier's inbox to the ALI records and back to its outbox. */
@NullMarked
package io.aligateway.carrier;

import org.jspecify.annotations.NullMarked;
