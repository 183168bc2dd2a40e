package io.aligateway.feed;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Signal;
import io.aligateway.database.Calls;
import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** Copies calls from the journal to {@code ali_message}. While the database is away, they wait in the journal. */
public final class DatabaseRoute extends RouteBuilder {

    private static final String READER = "database";
    private static final int BATCH = 500;

    private final Journal journal;
    private final Calls calls;
    private final Signal published;

    public DatabaseRoute(Journal journal, Calls calls, Signal published) {
        this.journal = journal;
        this.calls = calls;
        this.published = published;
    }

    @Override
    public void configure() throws Exception {
        from(BacklogEndpoint.register(
                        getContext(),
                        "journal://events/" + READER,
                        Backlog.ofBatches(() -> journal.unread(READER, BATCH)),
                        published))
                .routeId("database")
                .routeDescription("Stores each decoded call in ali_message")
                .errorHandler(noErrorHandler())
                .process(exchange -> calls.add(Batches.of(exchange, Event.class)))
                .id("store-calls")
                .process(this::advance)
                .id("advance-cursor");
    }

    private void advance(Exchange exchange) {
        List<Event> events = Batches.of(exchange, Event.class);
        journal.advance(READER, events.get(events.size() - 1));
    }
}
