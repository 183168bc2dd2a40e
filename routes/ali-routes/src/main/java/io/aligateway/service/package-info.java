/** Internal, not public API: the ALI service, which answers bids from static and dynamic data. */
@NullMarked
package io.aligateway.service;

import org.jspecify.annotations.NullMarked;
