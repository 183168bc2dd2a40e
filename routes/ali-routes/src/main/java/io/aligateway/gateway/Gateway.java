package io.aligateway.gateway;

import io.aligateway.backlog.Signal;
import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.DurableFiles;
import io.aligateway.database.Database;
import io.aligateway.feed.Posting;
import io.aligateway.journal.Journal;
import io.aligateway.part.Announcer;
import io.aligateway.part.CamelFailures;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.Parts;
import io.aligateway.part.Settings;
import io.aligateway.part.StoreHealth;
import io.aligateway.service.DynamicPart;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.component.direct.DirectConsumerNotAvailableException;
import org.apache.camel.impl.engine.DefaultProducerTemplate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running gateway: the stores, and its parts in a plain CamelContext. */
public final class Gateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final long LOOK_MILLIS = 500;

    private final Plan started;
    private final Deque<AutoCloseable> opened;
    private final PartContext context;
    private final ProducerTemplate requests;
    private volatile List<String> unapplied = List.of();

    private Gateway(Plan plan, Deque<AutoCloseable> opened) throws IOException {
        this.started = plan;
        this.opened = opened;
        DataFolder folder = closeLater(DataFolder.claim(plan.data()));
        if (!Files.isDirectory(plan.shared())) {
            DurableFiles.createPrivateFolder(plan.shared());
        }
        Journal journal = closeLater(Journal.open(plan.journal()));
        Database database = closeLater(Database.open(plan.database()));
        this.context = new PartContext(
                Contexts.forRunning(),
                plan.data(),
                plan.shared(),
                !folder.wasLeftInOrder(),
                journal,
                plan.database(),
                database,
                new StoreHealth(journal, database),
                new Parts(),
                closeLater(new Announcer(journal)),
                new Signal(),
                new Signal());
        journal.onEvents(context.events()::raise);
        this.requests = new DefaultProducerTemplate(context.camel());
    }

    /** Returns once every route has started. If one cannot, everything is closed again. */
    public static Gateway start(Plan plan) throws IOException {
        Deque<AutoCloseable> opened = new ArrayDeque<>();
        try {
            Gateway gateway = new Gateway(plan, opened);
            gateway.startParts();
            return gateway;
        } catch (Exception e) {
            close(opened);
            throw new IOException(CamelFailures.reason(e), e);
        }
    }

    private void startParts() throws Exception {
        Parts parts = context.parts();
        parts.set(settingsOf(started, RouteFile.in(started.routes())).stream()
                .<Part<?>>map(settings -> settings.newPart(context))
                .toList());
        opened.push(() -> parts.all().forEach(Part::release));
        closeLater(context.camel());
        for (Part<?> part : parts.all().stream()
                .sorted(Comparator.comparingInt(each -> each.id().role().rank()))
                .toList()) {
            part.start();
        }
        context.camel().start();
        requests.start();
        opened.push(() -> {
            parts.all().forEach(Part::retire);
            context.announcer().close();
        });
        context.health().probeDatabase();
        parts.all().forEach(Part::started);
        watch();
    }

    /** Each look has a thread of its own, since the two at the stores may have to wait. */
    @SuppressWarnings("FutureReturnValueIgnored") // they end with the executor
    private void watch() {
        List<Runnable> looks = List.of(
                () -> parts().all().forEach(Part::status),
                context.health()::probeJournal,
                context.health()::probeDatabase);
        ScheduledExecutorService watchers =
                Executors.newScheduledThreadPool(looks.size(), task -> new Thread(task, "watch-parts"));
        opened.push(watchers::shutdownNow);
        looks.forEach(look -> watchers.scheduleWithFixedDelay(
                () -> {
                    try {
                        look.run();
                    } catch (RuntimeException e) {
                        LOG.warn("The parts' states could not be brought up to date: {}", Failures.describe(e));
                    }
                },
                LOOK_MILLIS,
                LOOK_MILLIS,
                TimeUnit.MILLISECONDS));
    }

    private static List<Settings> settingsOf(Plan plan, List<RouteFile> files) {
        return Stream.concat(plan.parts().stream(), files.stream()).toList();
    }

    /**
     * Checks the user's routes, and works out what the plan would change. One reload must end before the next is worked out.
     *
     * @throws IOException if a file of routes is faulty
     */
    public Reload compare(Plan next) throws IOException {
        if (!Files.isDirectory(next.routes())
                && !parts().settings(RouteFile.class).isEmpty()) {
            throw new IOException("there is no folder " + next.routes()
                    + "; to remove all of your own routes, leave their folder empty");
        }
        return new Reload(context, settingsOf(next, RouteFile.checkedIn(next.routes())), started.needingRestart(next));
    }

    /** How the configuration file differed from what runs, when it was last read. Each is a sentence for the operator. */
    public List<String> unapplied() {
        return unapplied;
    }

    public void setUnapplied(List<String> sentences) {
        unapplied = List.copyOf(sentences);
    }

    /** Checks and keeps one message of dynamic wireless data. */
    public DynamicPart.Receipt takeDynamicData(byte[] message) {
        return takeDynamicData(message, null, null);
    }

    /**
     * As the other {@code takeDynamicData}.
     *
     * @param pani the one that a PIDF-LO document is for; null to take it from the message
     * @param sender may speak only of its own pANIs; null for any
     */
    public DynamicPart.Receipt takeDynamicData(byte[] message, @Nullable String pani, @Nullable Carrier sender) {
        return ask(DynamicPart.URI, request -> {
                    request.getMessage().setBody(message);
                    request.getMessage().setHeader(DynamicPart.PANI, pani);
                    request.setProperty(DynamicPart.SENDER, sender);
                })
                .getProperty(DynamicPart.RECEIPT, DynamicPart.Receipt.class);
    }

    /** Returns once the journal has the message. Empty if the feed's route is not running. */
    public Optional<Posting.Receipt> post(String feed, Posting posting) {
        try {
            return Optional.of(
                    ask(Posting.uriOf(feed), request -> request.getMessage().setBody(posting))
                            .getMessage()
                            .getBody(Posting.Receipt.class));
        } catch (RuntimeCamelException e) {
            if (e.getCause() instanceof DirectConsumerNotAvailableException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Exchange ask(String uri, Processor request) {
        Exchange exchange = requests.send(uri, request);
        Exception failure = exchange.getException();
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new RuntimeCamelException(failure);
        }
        return exchange;
    }

    /** What it is running now. */
    public Plan plan() {
        return started.asRunBy(parts());
    }

    public Parts parts() {
        return context.parts();
    }

    public StoreHealth health() {
        return context.health();
    }

    public CamelContext camel() {
        return context.camel();
    }

    public Journal journal() {
        return context.journal();
    }

    public Database database() {
        return context.database();
    }

    private <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Stops the feeds, lets what they delivered reach the sinks that are up, and closes the stores. A file's load resumes at the next start. */
    @Override
    public void close() {
        close(opened);
    }

    private static void close(Deque<AutoCloseable> opened) {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("While stopping: {}", Failures.describe(e));
            }
        }
    }
}
