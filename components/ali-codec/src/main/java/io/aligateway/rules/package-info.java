/** Rule packs, which check a record's content against a standard. Start at {@link io.aligateway.rules.Rules}. */
@NullMarked
package io.aligateway.rules;

import org.jspecify.annotations.NullMarked;
