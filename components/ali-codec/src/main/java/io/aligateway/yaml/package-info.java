/** Internal, not public API: YAML that remembers its lines, so that every complaint can name one. */
@NullMarked
package io.aligateway.yaml;

import org.jspecify.annotations.NullMarked;
