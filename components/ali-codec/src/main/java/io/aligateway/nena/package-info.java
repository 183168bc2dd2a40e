/** NENA 2.1 data exchange files, and carriers' variants of them, read and written as streams. */
@NullMarked
package io.aligateway.nena;

import org.jspecify.annotations.NullMarked;
