/** The command line. The commands and flags are public; these classes are not. */
@NullMarked
package io.aligateway.cli;

import org.jspecify.annotations.NullMarked;
