package io.aligateway.overview;

import io.aligateway.camel.link.LinkCounter;
import io.aligateway.feed.FeedPart;
import io.aligateway.journal.Resends;
import io.aligateway.part.Part;
import io.aligateway.part.PartId;
import io.aligateway.part.PartLink;
import io.aligateway.sink.SinkPart;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.util.StringHelper;

/** All that a part's own page shows. */
public final class PartDetails {
    private static final int STATES = 50;
    private static final int ERRORS = 10;

    private PartDetails() {}

    public static Map<String, Object> of(Part<?> part) {
        PartId id = part.id();
        Map<String, Object> tree = Overview.of(part);
        Map<String, Object> counters = Trees.of("rejected", part.rejected());
        tree.putAll(part.facts());
        if (part instanceof FeedPart feed && feed.settings().decoder().readsCallRecords()) {
            counters.put("recordsWithoutScreen", feed.recordsWithoutScreen());
        }
        if (part instanceof SinkPart sink) {
            counters.put("delivered", sink.delivered());
            tree.putAll(Trees.of(
                    "blockedBy", sink.blocker().orElse(null),
                    "resends",
                            sink.resends().stream().map(Resends.Resend::toTree).toList()));
        }
        part.link().map(PartLink::status).ifPresent(link -> {
            tree.put("peers", link.peers());
            Stream.of(LinkCounter.values())
                    .forEach(counter -> counters.put(
                            StringHelper.dashToCamelCase(counter.key().replace('_', '-')), link.count(counter)));
        });
        tree.putAll(Trees.of(
                "time", Timestamps.text(Timestamps.now()),
                "counters", counters,
                "states", part.context().journal().views().states(id.role().key(), id.name(), STATES),
                "errors", part.recentErrors(ERRORS)));
        return tree;
    }
}
