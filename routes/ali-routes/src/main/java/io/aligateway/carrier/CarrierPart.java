package io.aligateway.carrier;

import io.aligateway.backlog.Pace;
import io.aligateway.backlog.SharedBacklog;
import io.aligateway.backlog.Signal;
import io.aligateway.database.CarrierFile;
import io.aligateway.nena.FileSurvey;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Duty;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.tree.Trees;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.builder.Builder;
import org.apache.camel.model.ChoiceDefinition;
import org.jspecify.annotations.Nullable;

/** A carrier. One route takes its complete files into the archive, and another applies them from there, in order. */
final class CarrierPart extends Part<Carrier> {
    private final Signal queued = new Signal();
    private volatile @Nullable RemoteRoutes remote;

    CarrierPart(Carrier carrier, PartContext context) {
        super(Carrier.class, carrier, context);
    }

    @Override
    protected void open() throws Exception {
        Stores stores = Stores.of(context());
        Files.createDirectories(settings().outbox());
        RemoteRoutes server = settings().remote() == null ? null : new RemoteRoutes(this, stores);
        remote = server;
        if (server != null) {
            server.addReturns();
        }
        addLoading(stores);
        addIntake(stores);
        if (server != null) {
            server.addPolling();
        }
    }

    private void addLoading(Stores stores) throws Exception {
        Duty duty = stores.database().duty("files of " + id().name());
        Loader loader = new Loader(this, stores, duty);
        Returns returns = new Returns(settings(), stores);
        routes().add(
                        "load-" + id().name(),
                        "Applies each queued file to ali_record, a batch at a time, and then writes its return files",
                        backlogAt("database:files", new SharedBacklog(loader, duty), Pace.FILES, queued),
                        route -> {
                            ChoiceDefinition choice = route.choice();
                            choice.when(Builder.exchangeProperty(Loader.LOADING))
                                    .to(store("archive:read", loader::read))
                                    .unmarshal(loader.dataFormat())
                                    .description("Unmarshal nena")
                                    .process(loader::screen)
                                    .description("Check against MSAG")
                                    .split(Builder.body())
                                    .streaming()
                                    .stopOnException()
                                    .to(store("database:records", loader::apply));
                            choice.endChoice().otherwise().to(store("outbox:returns", returns::write));
                        });
    }

    private void addIntake(Stores stores) throws Exception {
        Carrier carrier = settings();
        Inbox inbox = new Inbox(
                id(),
                stores.database().duty("inbox of " + carrier.name()),
                carrier.inbox(),
                carrier.quiet(),
                file -> FileSurvey.of(Files.newInputStream(file), carrier.layout())
                        .sealed());
        Intake intake =
                new Intake(carrier, inbox, stores.archive(), stores.database().files(), queued);
        routes().add(
                        "carrier-" + carrier.name(),
                        "Takes each complete file into the archive, and queues it",
                        backlogAt("inbox:files", inbox, Pace.INBOX, new Signal()),
                        route -> route.to(store("archive:add", intake::archive))
                                .choice()
                                .when(Builder.exchangeProperty(Intake.HELD))
                                .to(errorChannel())
                                .to(store("database:files", intake::queue))
                                .otherwise()
                                .to(store("database:files", intake::queue)));
    }

    @Override
    protected void close() {
        Optional.ofNullable(remote).ifPresent(RemoteRoutes::close);
    }

    @Override
    protected Stream<Condition> conditions() {
        return context()
                .health()
                .database()
                .map(Stream::of)
                .orElseGet(() -> Stream.concat(
                        super.conditions(), Stream.ofNullable(remote).flatMap(server -> server.problem().stream())));
    }

    @Override
    public String consequence(long backlog) {
        return "The files of the carrier " + id().name() + " are held up";
    }

    @Override
    public Map<String, Object> facts() {
        Carrier.Remote server = settings().remote();
        return Trees.of(
                "address", server == null ? null : Secrets.maskedAddress(server.pollUri()),
                "inbox", settings().inbox().toString(),
                "outbox", settings().outbox().toString(),
                "layout", settings().layout().name());
    }

    @Override
    public Pending backlog() {
        Pending queued = context()
                .health()
                .askDatabase(database -> database.fileViews().waiting(id().name()))
                .orElse(Pending.EMPTY);
        // Otherwise a file is in the inbox only while it arrives, or is held there.
        return (isPaused() || context().health().database().isPresent())
                ? Inbox.withFilesIn(settings().inbox(), queued)
                : queued;
    }

    @Override
    public Optional<Instant> lastActivity() {
        return context()
                .health()
                .askDatabase(database -> database.fileViews().newest(id().name(), null, 1))
                .flatMap(files -> files.stream().findFirst())
                .map(CarrierFile::receivedAt);
    }

    @Override
    public Optional<Traffic> traffic() {
        return context().health().askDatabase(database -> database.fileViews().records(id().name()));
    }
}
