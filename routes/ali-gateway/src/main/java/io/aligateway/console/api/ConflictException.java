package io.aligateway.console.api;

import io.aligateway.text.Failures;

/** A sound request that cannot be done as things stand. It is answered with 409. */
final class ConflictException extends RuntimeException {
    ConflictException(String cause) {
        super(cause);
    }

    ConflictException(Exception cause) {
        super(Failures.describe(cause), cause);
    }
}
