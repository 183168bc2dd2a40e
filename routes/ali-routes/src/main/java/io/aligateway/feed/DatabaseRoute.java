package io.aligateway.feed;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Signal;
import io.aligateway.database.Calls;
import io.aligateway.journal.Event;
import io.aligateway.journal.EventReader;
import io.aligateway.journal.Journal;
import io.aligateway.model.Kind;
import java.util.List;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** Copies calls from the journal to {@code ali_message}. While the database is away, they wait in the journal. */
public final class DatabaseRoute extends RouteBuilder {

    /** The name of its cursor in the journal. */
    public static final String READER = "database";

    private final EventReader reader;
    private final Calls calls;
    private final Signal published = new Signal();

    public DatabaseRoute(Journal journal, Calls calls) {
        this.reader = journal.reader(READER, Set.of(Kind.ALI.key(), Calls.BID));
        this.calls = calls;
        journal.onEvents(published::raise);
    }

    @Override
    public void configure() throws Exception {
        from(BacklogEndpoint.register(
                        getContext(), "journal://events/database", Backlog.ofBatches(reader::waiting), published))
                .routeId("database")
                .routeDescription("Stores each call in ali_message, and each bid in ali_bid")
                .errorHandler(noErrorHandler())
                .process(exchange -> calls.add(Batches.of(exchange, Event.class)))
                .id("store-calls")
                .process(this::advance)
                .id("advance-cursor");
    }

    public long backlog() {
        return reader.backlog();
    }

    private void advance(Exchange exchange) {
        List<Event> events = Batches.of(exchange, Event.class);
        reader.done(events.get(events.size() - 1));
    }
}
