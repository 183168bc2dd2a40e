package io.aligateway.console.api;

import io.aligateway.gateway.Gateway;
import io.aligateway.journal.Audit;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.core.context.SecurityContextHolder;

/** Enters what the current user does in the audit. A full disk must not hide a caller's address, so a failure is only logged. */
final class Auditor {

    private static final Logger LOG = LoggerFactory.getLogger(Auditor.class);

    private final Audit audit;

    Auditor(Gateway gateway) {
        this.audit = gateway.journal().audit();
    }

    void note(String action, String subject) {
        attempt(action, who -> audit.add(who, action, subject));
    }

    /** For a page that refreshes itself. */
    void noteWatching(String action, String subject) {
        attempt(action, who -> audit.addUnlessRecent(who, action, subject));
    }

    private static void attempt(String action, Consumer<String> entry) {
        String who = SecurityContextHolder.getContext().getAuthentication().getName();
        try {
            entry.accept(who);
        } catch (StoreException e) {
            LOG.error("{} by {} could not be audited: {}", action, who, Failures.describe(e));
        }
    }
}
