package io.aligateway.model;

import java.util.Locale;

/** How much a finding weighs. A carrier's record with an error is refused; a live call never is. */
public enum Severity {
    ERROR,
    WARNING;

    /** The name in JSON. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
