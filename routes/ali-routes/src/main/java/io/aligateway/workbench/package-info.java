/** Tries layouts on samples and on what a feed has received, for a person who is writing one. */
@NullMarked
package io.aligateway.workbench;

import org.jspecify.annotations.NullMarked;
