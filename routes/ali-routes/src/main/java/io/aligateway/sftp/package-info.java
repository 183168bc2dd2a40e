/** Internal, not public API: carriers' files over SFTP, through our server or theirs. */
@NullMarked
package io.aligateway.sftp;

import org.jspecify.annotations.NullMarked;
