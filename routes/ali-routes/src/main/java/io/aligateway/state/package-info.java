/** Internal, not public API: the words in which a part says how it is doing. */
@NullMarked
package io.aligateway.state;

import org.jspecify.annotations.NullMarked;
