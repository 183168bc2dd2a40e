package io.aligateway.carrier;

import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Signal;
import io.aligateway.database.CarrierFiles;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.Journal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileEndpoint;

/** A carrier's two routes. The first takes complete files into the archive; the second applies them from there, in order. */
public final class CarrierRoutes extends RouteBuilder {

    private static final int POLL_MILLIS = 250;

    private final Carrier carrier;
    private final Archive archive;
    private final CarrierFiles files;

    private final Journal journal;
    private final Signal applied;

    /** {@code applied} is raised whenever a batch of records has been. */
    public CarrierRoutes(Carrier carrier, Path archive, CarrierFiles files, Journal journal, Signal applied) {
        this.journal = journal;
        this.applied = applied;
        this.carrier = carrier;
        this.archive = new Archive(archive);
        this.files = files;
    }

    @Override
    public void configure() throws Exception {
        String name = carrier.name();
        Files.createDirectories(carrier.inbox());
        Files.createDirectories(carrier.outbox());
        Signal queued = new Signal();
        Inbox inbox = new Inbox(carrier);
        Intake intake = new Intake(carrier, inbox, archive, files, queued);
        Loader loader = new Loader(carrier, archive, files, getContext().createProducerTemplate());
        Report report = new Report(carrier, files, journal);

        from(BacklogEndpoint.register(getContext(), "archive://" + name, loader, queued))
                .routeId("load-" + name)
                .routeDescription("Applies the files of " + name + " to ali_record, a batch at a time")
                .errorHandler(noErrorHandler())
                .choice()
                .id(name + "-status")
                .when(simple("${body.status()} == 'loading'"))
                .id(name + "-loading")
                .process(loader::applyBatch)
                .id(name + "-apply-batch")
                .process(exchange -> applied.raise())
                .id(name + "-wake-sinks")
                .otherwise()
                .id(name + "-finished")
                .process(report::write)
                .id(name + "-write-report")
                .end();

        from(dropFolder(inbox))
                .routeId("carrier-" + name)
                .routeDescription("Takes each complete file of " + name + " into the archive")
                .onException(Exception.class)
                .id(name + "-not-taken")
                .handled(true)
                .process(intake::postpone)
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

    /** Registered under the carrier's name, since a folder's would need escaping in a URI. The route removes a file itself, once it is safe. */
    private String dropFolder(Inbox inbox) throws Exception {
        String uri = "file://inbox-of-" + carrier.name();
        FileEndpoint folder = new FileEndpoint(uri, getContext().getComponent("file", FileComponent.class));
        folder.setFile(carrier.inbox().toAbsolutePath().toFile());
        folder.setNoop(true);
        folder.setIdempotent(false);
        folder.setPollStrategy(inbox);
        folder.setFilter(file -> inbox.isNext(file.getFile().toPath()));
        folder.setInitialDelay(0);
        folder.setDelay(POLL_MILLIS);
        getContext().addEndpoint(uri, folder);
        return uri;
    }
}
