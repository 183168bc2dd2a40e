package io.aligateway.feed;

import io.aligateway.backlog.Signal;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.json.AliJson;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One of the gateway's links.
 *
 * @param role {@code feed} or {@code sink}
 */
public record NamedLink(String role, String name, LinkStatus status) {

    private static final Logger LOG = LoggerFactory.getLogger(NamedLink.class);

    /** From now on, each change of the link's state is an event of kind {@code link} in the journal. */
    public void publishChanges(Journal journal, Signal published) {
        status.addListener((state, detail) -> {
            Map<String, String> event = new LinkedHashMap<>();
            event.put("kind", "link");
            event.put("role", role);
            event.put("link", name);
            event.put("state", state.key());
            event.put("message", detail);
            try {
                journal.add(Event.now(name, "link", AliJson.write(event)));
                published.raise();
            } catch (StoreException e) {
                LOG.warn("The change of state of {} {} cannot be stored: {}", role, name, Failures.describe(e));
            }
        });
    }
}
