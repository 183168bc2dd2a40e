/** The gateway's one YAML file. The keys are public; these classes are not. */
@NullMarked
package io.aligateway.config;

import org.jspecify.annotations.NullMarked;
