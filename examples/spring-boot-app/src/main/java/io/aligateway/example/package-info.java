/** A Camel application that uses the ALI library. */
@NullMarked
package io.aligateway.example;

import org.jspecify.annotations.NullMarked;
