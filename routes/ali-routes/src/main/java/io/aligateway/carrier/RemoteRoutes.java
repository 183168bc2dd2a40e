package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Pace;
import io.aligateway.backlog.SharedBacklog;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.part.CamelFailures;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.sql.Duty;
import io.aligateway.sql.StoreException;
import io.aligateway.state.Condition;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Route;
import org.apache.camel.builder.Builder;
import org.apache.camel.component.file.remote.RemoteFilePollingConsumerPollStrategy;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.support.RoutePolicySupport;
import org.jspecify.annotations.Nullable;

/** The routes to a carrier's own server: one fetches its files into the inbox, and one sends their return files back. */
final class RemoteRoutes {
    private static final String FILE = "AliCarrierFile";

    private final CarrierPart part;
    private final Carrier carrier;
    private final Carrier.Remote remote;
    private final Stores stores;
    private final Duty duty;
    private boolean earlierFileFailed;
    private volatile @Nullable String failure;

    RemoteRoutes(CarrierPart part, Stores stores) {
        this.part = part;
        this.carrier = part.settings();
        this.remote = requireNonNull(carrier.remote());
        this.stores = stores;
        this.duty = stores.database().duty("server of " + carrier.name());
    }

    /** Camel moves the remote file when the exchange has succeeded, which is after our copy is durable. */
    void addPolling() throws Exception {
        ExternalEndpoint server = ExternalEndpoint.of(part.context().camel(), remote.pollUri());
        ((SftpEndpoint) server.endpoint()).setPollStrategy(new Polls());
        part.routes()
                .add(
                        "poll-" + carrier.name(),
                        "Fetches the files from the carrier's server",
                        server,
                        route -> route.routePolicy(new RoutePolicySupport() {
                                    @Override
                                    public void onStop(Route stopped) {
                                        leaveDuty();
                                    }
                                })
                                .to(part.store("inbox:files", this::fetch)));
    }

    void addReturns() throws Exception {
        String id = "return-" + carrier.name();
        CarrierFiles files = stores.database().files();
        ExternalEndpoint server = ExternalEndpoint.of(part.context().camel(), remote.returnUri());
        Backlog reported = new Backlog() {
            @Override
            public @Nullable CarrierFile next() {
                return files.nextToReturn(carrier.name()).orElse(null);
            }

            @Override
            public void describe(Exchange exchange) {
                exchange.setProperty(FILE, exchange.getMessage().getBody());
                exchange.getMessage().setBody(Returns.SUFFIXES);
            }

            @Override
            public void completed(Exchange exchange) throws IOException {
                if (exchange.getException() != null) {
                    throw new IOException(
                            "cannot send the return files: " + CamelFailures.reason(exchange.getException()),
                            exchange.getException());
                }
                files.markReturned(exchange.getProperty(FILE, CarrierFile.class));
            }
        };
        Backlog shared = new SharedBacklog(reported, stores.database().duty("returns of " + carrier.name()));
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
                                .to(server.in(id)));
    }

    /** Why the server cannot be polled; empty if it can. */
    Optional<Condition> problem() {
        return Optional.ofNullable(failure).map(cause -> Condition.down("its server cannot be polled: " + cause));
    }

    void leaveDuty() {
        duty.leave();
    }

    private void fetch(Exchange exchange) throws IOException {
        Message message = exchange.getMessage();
        String name = Path.of(message.getHeader(Exchange.FILE_NAME_ONLY, String.class))
                .getFileName()
                .toString();
        if (earlierFileFailed) {
            throw new IOException(name + " waits for the file before it");
        }
        earlierFileFailed = true;
        try (InputStream in = message.getBody(InputStream.class)) {
            Deposit.into(carrier.inbox(), name, out -> {
                if (in.transferTo(out) != message.getHeader(Exchange.FILE_LENGTH, long.class)) {
                    throw new IOException(name + " was cut off, or has changed, on its way");
                }
            });
        } catch (IOException e) {
            failure = Failures.describe(e);
            throw e;
        }
        earlierFileFailed = false;
    }

    private void attach(Exchange exchange) {
        CarrierFile file = exchange.getProperty(FILE, CarrierFile.class);
        String suffix = exchange.getMessage().getBody(String.class);
        exchange.getMessage().setHeader(Exchange.FILE_NAME, Returns.nameOf(file, suffix));
        exchange.getMessage().setBody(Returns.kept(stores.files(), file, suffix).toFile());
    }

    /** Lets one gateway poll, until it fails to.  */
    private final class Polls extends RemoteFilePollingConsumerPollStrategy {

        @Override
        public boolean begin(Consumer consumer, Endpoint endpoint) {
            earlierFileFailed = false;
            return duty.take();
        }

        @Override
        public void commit(Consumer consumer, Endpoint endpoint, int polled) {
            if (!earlierFileFailed) {
                failure = null;
            }
        }

        @Override
        public boolean rollback(Consumer consumer, Endpoint endpoint, int attempt, Exception cause) throws Exception {
            duty.leave();
            failure = Failures.describe(
                    cause instanceof StoreException ? cause : requireNonNullElse(cause.getCause(), cause));
            return super.rollback(consumer, endpoint, attempt, cause);
        }
    }
}
