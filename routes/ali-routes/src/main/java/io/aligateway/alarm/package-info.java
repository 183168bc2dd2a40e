/** Internal, not public API: alarms by e-mail, syslog and webhook. */
@NullMarked
package io.aligateway.alarm;

import org.jspecify.annotations.NullMarked;
