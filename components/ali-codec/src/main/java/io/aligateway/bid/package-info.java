/** A 911 centre's request for the ALI of a number. */
@NullMarked
package io.aligateway.bid;

import org.jspecify.annotations.NullMarked;
