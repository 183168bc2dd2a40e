/** The data formats {@code ali} and {@code nena}, their headers and the type converters. */
@NullMarked
package io.aligateway.camel;

import org.jspecify.annotations.NullMarked;
