package io.aligateway.alarm;

import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes an event of kind {@code link} of each change of state, which a sink can forward. */
public final class Alarms {

    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    private final Journal journal;

    public Alarms(Journal journal) {
        this.journal = journal;
    }

    public void watch(NamedLink link) {
        link.status().addListener((state, detail) -> raise(link.role(), link.name(), state.key(), detail));
    }

    /** {@code role} is {@code feed}, {@code sink} or {@code service}. */
    public void raise(String role, String name, String state, String detail) {
        try {
            journal.add(Event.of(
                    UUID.randomUUID().toString(),
                    "link",
                    name,
                    Timestamps.now(),
                    null,
                    Trees.of("kind", "link", "role", role, "link", name, "state", state, "message", detail)));
        } catch (StoreException e) {
            LOG.warn("The change of state of {} {} cannot be stored: {}", role, name, Failures.describe(e));
        }
    }
}
