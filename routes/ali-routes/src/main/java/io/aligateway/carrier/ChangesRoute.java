package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Signal;
import io.aligateway.database.Change;
import io.aligateway.database.History;
import io.aligateway.journal.Journal;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;

/** Copies each applied change from the database's history into the journal, for the sinks that want kind {@code nena}. */
public final class ChangesRoute extends RouteBuilder {

    private static final String CURSOR = "history";

    /** Small, because a live frame waits for the journal while a batch is written. */
    private static final int BATCH = 200;

    private final Journal journal;
    private final History history;
    private final Signal applied;
    private final Instant started = Timestamps.now();
    private @Nullable Long place;

    /** {@code applied} is raised whenever a batch of records has been. */
    public ChangesRoute(Journal journal, History history, Signal applied) {
        this.journal = journal;
        this.history = history;
        this.applied = applied;
    }

    @Override
    public void configure() throws Exception {
        from(BacklogEndpoint.register(getContext(), "database://changes", Backlog.ofBatches(this::waiting), applied))
                .routeId("record-changes")
                .routeDescription("Offers each change to ali_record to the sinks")
                .errorHandler(noErrorHandler())
                .process(this::publish)
                .id("publish-changes");
    }

    /** A cursor that is new, or ahead of a database that was replaced, starts where the history ended when the gateway started. */
    private List<Change> waiting() {
        if (place == null) {
            long end = history.placeAt(started);
            place = Math.min(journal.cursor(CURSOR, end), end);
        }
        return history.after(place, BATCH);
    }

    private void publish(Exchange exchange) {
        List<Change> changes = Batches.of(exchange, Change.class);
        long last = changes.get(changes.size() - 1).seq();
        journal.add(changes.stream().map(Change::toEvent).toList(), CURSOR, last);
        place = last;
    }
}
