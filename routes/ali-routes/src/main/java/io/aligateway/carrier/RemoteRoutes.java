package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Pace;
import io.aligateway.backlog.SharedBacklog;
import io.aligateway.database.CarrierFile;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.sql.Duty;
import io.aligateway.state.Condition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.builder.Builder;
import org.apache.camel.support.RoutePolicySupport;
import org.apache.camel.support.SynchronizationAdapter;
import org.apache.camel.util.IOHelper;
import org.jspecify.annotations.Nullable;

/** The routes to a carrier's own server: one fetches its files into the inbox, and one sends their return files back. */
final class RemoteRoutes {
    private static final String FILE = "AliCarrierFile";
    private static final long LOOK_MILLIS = 250;

    private final CarrierPart part;
    private final Carrier carrier;
    private final Carrier.Remote remote;
    private final Stores stores;
    private final Duty duty;
    private final CarrierServer polled;
    private final CarrierServer returns;
    private final RemoteInbox inbox;
    private final ScheduledExecutorService deadlines;

    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    RemoteRoutes(CarrierPart part, Stores stores) throws Exception {
        this.part = part;
        this.carrier = part.settings();
        this.remote = requireNonNull(carrier.remote());
        this.stores = stores;
        this.duty = stores.database().duty("server of " + carrier.name());
        this.polled = CarrierServer.at(part.context().camel(), remote.pollUri(), false);
        this.returns = CarrierServer.at(part.context().camel(), remote.returnUri(), remote.absoluteReturns());
        this.inbox = new RemoteInbox(part, polled, stores.database().files(), duty);
        this.deadlines =
                Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "deadline-" + carrier.name()));
        deadlines.scheduleWithFixedDelay(
                () -> Stream.of(polled, returns).forEach(CarrierServer::hangUpIfSilent),
                LOOK_MILLIS,
                LOOK_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    /** Camel moves the remote file when the exchange has succeeded, which is after our copy is durable. */
    void addPolling() throws Exception {
        part.routes()
                .add(
                        "poll-" + carrier.name(),
                        "Fetches the files from the carrier's server",
                        new ExternalEndpoint(remote.pollUri(), polled),
                        route -> route.routePolicy(new RoutePolicySupport() {
                                    @Override
                                    public void onStop(Route stopped) {
                                        duty.leave();
                                    }
                                })
                                .to(part.store("inbox:files", inbox::fetch)));
    }

    /** The endpoint goes by the route's id, since two carriers on one server may have the same URI, and each has its own deadline. */
    void addReturns() throws Exception {
        String id = "return-" + carrier.name();
        Backlog shared = new SharedBacklog(new Reported(), stores.database().duty("returns of " + carrier.name()));
        part.routes()
                .add(
                        id,
                        "Sends each file's three return files to the carrier's server",
                        part.backlogAt(
                                "outbox:returns",
                                shared,
                                Pace.FILES,
                                part.context().loaded()),
                        route -> route.split(Builder.body())
                                .stopOnException()
                                .process(this::attach)
                                .description("Attach return file")
                                .to(new ExternalEndpoint(remote.returnUri(), returns).byName(id)));
    }

    Optional<Condition> problem() {
        return inbox.problem();
    }

    void close() {
        deadlines.shutdownNow();
        duty.leave();
    }

    private void attach(Exchange exchange) throws IOException {
        CarrierFile file = exchange.getProperty(FILE, CarrierFile.class);
        String suffix = exchange.getMessage().getBody(String.class);
        InputStream content = Files.newInputStream(Returns.kept(stores.files(), file, suffix));
        exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
            @Override
            public void onDone(Exchange done) {
                IOHelper.close(content);
            }
        });
        exchange.getMessage().setHeader(Exchange.OVERRULE_FILE_NAME, FileNames.remote(Returns.nameOf(file, suffix)));
        exchange.getMessage().setBody(returns.watched(content));
        returns.waiting();
    }

    /** The files whose return files the server has yet to get. */
    private final class Reported implements Backlog {
        @Override
        public @Nullable CarrierFile next() {
            return stores.database().files().nextToReturn(carrier.name()).orElse(null);
        }

        @Override
        public void describe(Exchange exchange) {
            exchange.setProperty(FILE, exchange.getMessage().getBody());
            exchange.getMessage().setBody(Returns.SUFFIXES);
        }

        @Override
        public void completed(Exchange exchange) throws IOException {
            returns.idle();
            Throwable failure = exchange.getException();
            if (failure != null) {
                Throwable own = failure instanceof CamelExchangeException
                        ? requireNonNullElse(failure.getCause(), failure)
                        : failure;
                throw new IOException("cannot send the return files: " + returns.describe(own), failure);
            }
            stores.database().files().markReturned(exchange.getProperty(FILE, CarrierFile.class));
        }
    }
}
