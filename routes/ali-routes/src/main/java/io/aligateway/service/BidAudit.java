package io.aligateway.service;

import io.aligateway.database.Calls;
import io.aligateway.journal.Event;
import io.aligateway.journal.Ids;
import io.aligateway.journal.Journal;
import io.aligateway.json.AliJson;
import io.aligateway.model.Finding;
import io.aligateway.part.Part;
import io.aligateway.sql.StoreException;
import io.aligateway.sql.Timestamps;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A row for {@code ali_bid}. It goes through the journal, so that no reply waits for the database's writers.
 *
 * @param dynamic whether dynamic data went into the reply
 * @param findings what the reply did not show as the database has it
 */
public record BidAudit(
        String peer,
        String number,
        String position,
        String trunk,
        boolean found,
        boolean dynamic,
        List<Finding> findings) {

    private static final Logger LOG = LoggerFactory.getLogger(BidAudit.class);

    /** A caller's location is not withheld for want of a record that it was asked for. */
    public void enter(Part<?> service, BiConsumer<Journal, Event> write) {
        Map<String, Object> audit = Trees.of(
                "kind",
                Calls.BID,
                "peer",
                peer,
                "number",
                number,
                "position",
                position,
                "trunk",
                trunk,
                "outcome",
                found ? "found" : "not-found",
                "dynamic",
                dynamic ? 1 : 0,
                "findings",
                findings.isEmpty() ? null : Trees.readValue(AliJson.write(findings)));
        try {
            write.accept(
                    service.context().journal(),
                    Event.of(Ids.next(), "service", service.id().name(), Timestamps.now(), null, audit));
        } catch (StoreException e) {
            LOG.error("{}: a bid was answered but could not be audited: {}", service.id(), Failures.describe(e));
        }
    }

    /** Leaves the number out. */
    @Override
    public String toString() {
        return "BidAudit";
    }
}
