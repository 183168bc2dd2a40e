package io.aligateway.part;

import io.aligateway.text.Failures;
import java.nio.file.FileSystemException;

/** Puts Camel's failures into words for people. */
public final class CamelFailures {
    private CamelFailures() {}

    /** The first cause that is not just Camel saying which route or endpoint failed. */
    public static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && cause.getClass().getName().matches("org\\.apache\\.camel\\.\\w+")) {
            cause = cause.getCause();
        }
        return cause instanceof FileSystemException file
                ? "cannot use " + file.getFile() + ": " + Failures.describe(cause)
                : Failures.describe(cause).replaceFirst("\\.? Exchange\\[.*", "");
    }
}
