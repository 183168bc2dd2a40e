/** Call records: the plain text, with a screen in it, that a call handling system prints for each call. */
@NullMarked
package io.aligateway.callrecord;

import org.jspecify.annotations.NullMarked;
