package io.aligateway.sftp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.SharedBacklog;
import io.aligateway.backlog.Signal;
import io.aligateway.backlog.Troubles;
import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Deposit;
import io.aligateway.carrier.Returns;
import io.aligateway.carrier.Stores;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Duty;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Route;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.file.remote.RemoteFilePollingConsumerPollStrategy;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.support.RoutePolicySupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes to a carrier's own server: one fetches its files into the inbox, and one sends their return files back. */
public final class RemoteRoutes extends RouteBuilder {

    private static final Logger LOG = LoggerFactory.getLogger(RemoteRoutes.class);
    private static final String FILE = "AliCarrierFile";

    private final Carrier carrier;
    private final Carrier.Remote remote;
    private final Stores stores;
    private final Signal reported;
    private final Backoff failures = new Backoff();
    private final Duty duty;
    private boolean earlierFileFailed;

    /** {@code reported} is raised whenever a file may have been reported on. */
    public RemoteRoutes(Carrier carrier, Stores stores, Signal reported) {
        this.carrier = carrier;
        this.remote = requireNonNull(carrier.remote());
        this.stores = stores;
        this.reported = reported;
        this.duty = stores.database().duty("server of " + carrier.name());
    }

    @Override
    public void configure() throws Exception {
        String name = carrier.name();
        CarrierFiles files = stores.database().files();
        getContext().getEndpoint(remote.pollUri(), SftpEndpoint.class).setPollStrategy(new Polls());

        // Camel moves the remote file when the exchange has succeeded, which is after our copy is durable.
        from(Secrets.reference(getContext(), "server-of-" + name, remote.pollUri()))
                .routeId("poll-" + name)
                .routePolicy(new RoutePolicySupport() {
                    @Override
                    public void onStop(Route route) {
                        duty.leave();
                    }
                })
                .routeDescription("Fetches the files of " + name + " from its server")
                .errorHandler(noErrorHandler())
                .process(this::fetch)
                .id(name + "-fetch");

        from(BacklogEndpoint.register(
                        getContext(),
                        "returns://" + name,
                        new SharedBacklog(
                                () -> files.nextToReturn(name).orElse(null),
                                stores.database().duty("returns of " + name)),
                        reported))
                .routeId("return-" + name)
                .routeDescription("Sends the return files of " + name + " to its server")
                .errorHandler(noErrorHandler())
                .setProperty(FILE, body())
                .id(name + "-remember-file")
                .split(constant(Returns.SUFFIXES))
                .stopOnException()
                .id(name + "-each-return-file")
                .process(this::attach)
                .id(name + "-attach")
                .to(Secrets.reference(getContext(), "returns-of-" + name, remote.returnUri()))
                .id(name + "-send-back")
                .end()
                .process(exchange -> files.markReturned(exchange.getProperty(FILE, CarrierFile.class)))
                .id(name + "-mark-returned");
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
        }
        earlierFileFailed = false;
    }

    private void attach(Exchange exchange) {
        CarrierFile file = exchange.getProperty(FILE, CarrierFile.class);
        String suffix = exchange.getMessage().getBody(String.class);
        exchange.getMessage().setHeader(Exchange.FILE_NAME, Returns.nameOf(file, suffix));
        exchange.getMessage().setBody(Returns.kept(stores.files(), file, suffix).toFile());
    }

    /** Lets one gateway poll, until it fails to. Says once, in one line, why the server cannot be polled. */
    private final class Polls extends RemoteFilePollingConsumerPollStrategy {

        @Override
        public boolean begin(Consumer consumer, Endpoint endpoint) {
            earlierFileFailed = false;
            return duty.take();
        }

        @Override
        public void commit(Consumer consumer, Endpoint endpoint, int polled) {
            if (!earlierFileFailed) {
                failures.reset();
                Troubles.of(getContext()).clear("poll-" + carrier.name());
            }
        }

        @Override
        public boolean rollback(Consumer consumer, Endpoint endpoint, int attempt, Exception failure) throws Exception {
            duty.leave();
            String cause = Failures.describe(
                    failure instanceof StoreException ? failure : requireNonNullElse(failure.getCause(), failure));
            Troubles.of(getContext()).set("poll-" + carrier.name(), cause);
            if (failures.isNews(cause)) {
                LOG.warn("carrier {}: its server cannot be polled, and will be tried again: {}", carrier.name(), cause);
            }
            return super.rollback(consumer, endpoint, attempt, failure);
        }
    }
}
