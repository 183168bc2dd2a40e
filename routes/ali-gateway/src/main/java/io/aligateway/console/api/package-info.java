/** The JSON API, as docs/api.md has it. */
@NullMarked
package io.aligateway.console.api;

import org.jspecify.annotations.NullMarked;
