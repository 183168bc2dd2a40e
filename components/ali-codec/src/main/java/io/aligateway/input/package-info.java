/** Opens a user's file without being told what it holds. */
@NullMarked
package io.aligateway.input;

import org.jspecify.annotations.NullMarked;
