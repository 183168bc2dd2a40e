package io.aligateway.carrier;

import io.aligateway.nena.FileLayout;
import io.aligateway.rules.Rules;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;

/**
 * A sender of NENA files.
 *
 * @param companyIds those that its records may carry; empty for any
 * @param quiet how long a file that does not end with a trailer must stay unchanged before it is taken
 */
public record Carrier(
        String name, Set<String> companyIds, Path inbox, Path outbox, FileLayout layout, Rules rules, Duration quiet) {}
