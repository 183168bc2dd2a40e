/** Drafts a layout from a capture of an unknown screen, for a person to check and finish. Internal. */
@NullMarked
package io.aligateway.draft;

import org.jspecify.annotations.NullMarked;
