/** Writes the Emergency Incident Data Object of NENA-STA-021. Internal. */
@NullMarked
package io.aligateway.ng911.eido;

import org.jspecify.annotations.NullMarked;
