package io.aligateway.sql;

import io.aligateway.text.Failures;
import java.sql.BatchUpdateException;
import java.sql.SQLException;

/** The journal or the database could not be read or written. Nothing of the failed transaction is kept, so it can be tried again. */
public final class StoreException extends RuntimeException {

    StoreException(String store, Throwable cause) {
        super(store + ": " + reason(cause), cause);
    }

    /** PostgreSQL quotes the offending row on later lines, and its driver a batch's statement with its values. */
    private static String reason(Throwable cause) {
        if (cause instanceof BatchUpdateException batch && batch.getNextException() != null) {
            return reason(batch.getNextException());
        }
        String reason = Failures.describe(cause);
        return cause instanceof SQLException ? reason.replaceFirst("(?s)\n.*", "") : reason;
    }
}
