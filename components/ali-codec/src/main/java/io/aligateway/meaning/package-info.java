/** Internal, not public API: what the values of a record mean, whichever layout carried them. */
@NullMarked
package io.aligateway.meaning;

import org.jspecify.annotations.NullMarked;
