/** Internal, not public API: the link protocol, which TCP and serial endpoints share. */
@NullMarked
package io.aligateway.camel.link;

import org.jspecify.annotations.NullMarked;
