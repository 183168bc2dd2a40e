package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.SharedBacklog;
import io.aligateway.backlog.Signal;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.nena.FileSurvey;
import java.nio.file.Files;
import org.apache.camel.builder.RouteBuilder;

/** A carrier's two routes. The first takes complete files into the archive; the second applies them from there, in order. */
public final class CarrierRoutes extends RouteBuilder {

    private final Carrier carrier;
    private final Stores stores;
    private final Signal progressed;

    /** {@code progressed} is raised whenever a batch has been applied or a file reported on. */
    public CarrierRoutes(Carrier carrier, Stores stores, Signal progressed) {
        this.carrier = carrier;
        this.stores = stores;
        this.progressed = progressed;
    }

    @Override
    public void configure() throws Exception {
        String name = carrier.name();
        Files.createDirectories(carrier.outbox());
        Signal queued = new Signal();
        Inbox inbox = new Inbox(
                "carrier " + name,
                stores.database().duty("inbox of " + name),
                carrier.inbox(),
                carrier.quiet(),
                file -> FileSurvey.of(Files.newInputStream(file), carrier.layout())
                        .sealed());
        Intake intake =
                new Intake(carrier, inbox, stores.archive(), stores.database().files(), queued);
        Loader loader = new Loader(
                carrier, stores.archive(), stores.database(), getContext().createProducerTemplate());
        Backlog queue = new SharedBacklog(loader, stores.database().duty("files of " + name));

        from(BacklogEndpoint.register(getContext(), "archive://" + name, queue, queued))
                .routeId("load-" + name)
                .routeDescription("Applies the files of " + name + " to ali_record, a batch at a time")
                .errorHandler(noErrorHandler())
                .choice()
                .id(name + "-status")
                .when(simple("${body.status()} == 'loading'"))
                .id(name + "-loading")
                .process(loader::applyBatch)
                .id(name + "-apply-batch")
                .otherwise()
                .id(name + "-finished")
                .process(new Returns(carrier, stores)::write)
                .id(name + "-write-returns")
                .end()
                .process(exchange -> progressed.raise())
                .id(name + "-wake-readers");

        from(inbox.register(getContext(), "file://inbox-of-" + name))
                .routeId("carrier-" + name)
                .routeDescription("Takes each complete file of " + name + " into the archive")
                .onException(Exception.class)
                .id(name + "-not-taken")
                .handled(true)
                .process(inbox::postpone)
                .id(name + "-try-again-later")
                .end()
                .process(intake::archive)
                .id(name + "-archive")
                .filter(simple(Batches.HAS_ANY))
                .id(name + "-held")
                .to(ErrorRoute.URI)
                .id(name + "-hold-to-error-channel")
                .end()
                .process(intake::queue)
                .id(name + "-queue-for-loading");
    }
}
