/** Additional Data (RFC 7852), and what a site configures for it. Internal. */
@NullMarked
package io.aligateway.ng911.data;

import org.jspecify.annotations.NullMarked;
