/** ALI screens: the layouts, and the decoding of spills with them. Start at {@link io.aligateway.screen.Layouts}. */
@NullMarked
package io.aligateway.screen;

import org.jspecify.annotations.NullMarked;
