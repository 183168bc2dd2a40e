package io.aligateway.sink;

import io.aligateway.alarm.Alarms;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Signal;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.EventReader;
import io.aligateway.journal.Journal;
import io.aligateway.secret.Secrets;
import org.apache.camel.Endpoint;
import org.apache.camel.Predicate;
import org.apache.camel.builder.RouteBuilder;

/** A sink's route: one event at a time, in order, at least once. Its cursor moves only when an event is done with. */
public final class SinkRoute extends RouteBuilder {

    private final Sink sink;
    private final String uri;
    private final Journal journal;
    private final EventReader reader;
    private final SinkStatus status;
    private final Signal published = new Signal();

    /** {@code uri} is the sink's, with whatever the gateway adds to it. */
    public SinkRoute(Sink sink, String uri, Journal journal) {
        this.sink = sink;
        this.uri = uri;
        this.journal = journal;
        this.reader = journal.reader(Sink.readerOf(sink.name()), sink.kinds());
        this.status = new SinkStatus(sink.name(), reader);
        journal.onEvents(published::raise);
    }

    public SinkStatus status() {
        return status;
    }

    @Override
    public void configure() throws Exception {
        String name = sink.name();
        Endpoint endpoint = getContext().getEndpoint(uri);
        FileTarget file = new FileTarget(endpoint);
        Predicate when = sink.when() == null ? exchange -> true : JsonPaths.compile(sink.when(), true, getContext());
        Courier courier = new Courier(
                sink,
                reader,
                status,
                when,
                new Formatter(sink.shape(), journal, file, getContext()),
                endpoint instanceof LinkEndpoint ? null : new Alarms(journal));

        from(BacklogEndpoint.register(getContext(), "journal://events/sink-" + name, courier, published))
                .routeId("sink-" + name)
                .routeDescription("Delivers the journal's events to " + name)
                .errorHandler(noErrorHandler())
                .process(courier::prepare)
                .id(name + "-select-and-format")
                .filter(exchangeProperty(Courier.OUTCOME).isEqualTo(Courier.DELIVERED))
                .id(name + "-wanted")
                .doTry()
                .id(name + "-try")
                .to(Secrets.reference(getContext(), "sink-" + name, uri))
                .id(name + "-deliver")
                .process(file::sync)
                .id(name + "-sync")
                .doCatch(Exception.class)
                .id(name + "-failed")
                .process(courier::judge)
                .id(name + "-retry-or-give-up")
                .end()
                .end()
                .filter(exchangeProperty(Courier.ERROR).isNotNull())
                .id(name + "-not-delivered")
                .setBody(exchangeProperty(Courier.ERROR))
                .id(name + "-error")
                .to(ErrorRoute.URI)
                .id(name + "-dead-letter")
                .end()
                .process(courier::finish)
                .id(name + "-advance-cursor");
    }
}
