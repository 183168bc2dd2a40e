package io.aligateway.sql;

import io.aligateway.text.Failures;

/** The journal or the database could not be read or written. Nothing of the failed transaction is kept, so it can be tried again. */
public final class StoreException extends RuntimeException {

    StoreException(String store, Exception cause) {
        super(store + ": " + Failures.describe(cause), cause);
    }
}
