package io.aligateway.carrier;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.database.CarrierFiles;
import io.aligateway.secret.Sha256;
import io.aligateway.sql.Duty;
import io.aligateway.state.Condition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.GenericFileProcessStrategy;
import org.apache.camel.component.file.remote.RemoteFilePollingConsumerPollStrategy;
import org.apache.camel.component.file.remote.SftpRemoteFile;
import org.apache.camel.spi.ExceptionHandler;
import org.jspecify.annotations.Nullable;

/**
 * The polls of a carrier's server, by the rules of an inbox: a file must be seen to stay unchanged, none overtakes another, and one that
 * is cut off stays where it may grow. One gateway polls, until it fails to. Used from the polling thread, but for its problem.
 */
final class RemoteInbox extends RemoteFilePollingConsumerPollStrategy implements ExceptionHandler {
    /** A file that needs longer than this to count as quiet is left to a later poll. */
    private static final Duration WAIT_WITHIN_A_POLL = Duration.ofSeconds(10);

    /** With {@code noop}, a file stays on the server, and is met again after each start. It is no new file that repeats an old one. */
    private static final String LEFT_THERE = "it was left there when it was taken";

    private final CarrierFiles files;
    private final Carrier carrier;
    private final CarrierServer server;
    private final Duty duty;
    private final BooleanSupplier paused;

    /** Since when each file has been known with its size and time, on the monotonic clock. */
    private Map<String, Long> known = new HashMap<>();

    private Map<String, Long> listed = new HashMap<>();
    private @Nullable Long listedAt;
    private boolean heldUp;
    private boolean cutOff;
    private @Nullable String failure;
    private volatile @Nullable String problem;
    private BooleanSupplier unchanged = () -> false;

    /** A server that failed is not said to work because the carrier's settings have changed. */
    private volatile boolean untried;

    RemoteInbox(CarrierPart part, CarrierServer server, CarrierFiles files, Duty duty) {
        this.paused = part::isPaused;
        this.files = files;
        this.untried = part.wasInTrouble();
        this.carrier = part.settings();
        this.server = server;
        this.duty = duty;
        server.setPollStrategy(this);
        server.setExceptionHandler(this);
        server.setOnCompletionExceptionHandler(this);
        // Remembered eagerly, a file that could not be read would never be tried again.
        server.setIdempotentEager(false);
        server.takeFilesBy(Order::new);
    }

    Optional<Condition> problem() {
        return Optional.ofNullable(problem)
                .map(cause -> Condition.down("its server cannot be polled: " + cause))
                .or(() -> untried
                        ? Optional.of(Condition.starting("its server has not been polled yet"))
                        : Optional.empty());
    }

    @Override
    public boolean begin(Consumer consumer, Endpoint endpoint) {
        // Camel would keep a file that it has failed on in here for good, if its name has a backslash.
        server.getInProgressRepository().clear();
        heldUp = false;
        failure = null;
        listedAt = null;
        known = listed;
        listed = new HashMap<>();
        if (paused.getAsBoolean()) {
            duty.leave();
            return false;
        }
        if (!duty.take()) {
            untried = false;
            problem = null;
            return false;
        }
        server.waiting();
        return true;
    }

    @Override
    public void commit(Consumer consumer, Endpoint endpoint, int polled) {
        server.idle();
        problem = failure;
        untried = false;
    }

    @Override
    public boolean rollback(Consumer consumer, Endpoint endpoint, int attempt, Exception cause) throws Exception {
        server.idle();
        duty.leave();
        handleException(cause);
        return super.rollback(consumer, endpoint, attempt, cause);
    }

    @Override
    public void handleException(Throwable cause) {
        failure = requireNonNullElse(failure, server.describe(cause));
        problem = failure;
    }

    @Override
    public void handleException(String message, Throwable cause) {
        handleException(cause);
    }

    @Override
    public void handleException(String message, Exchange exchange, Throwable cause) {
        handleException(cause);
    }

    /** Returns once our copy is durable. */
    void fetch(Exchange exchange) throws IOException {
        Message message = exchange.getMessage();
        String name = message.getHeader(Exchange.FILE_NAME_ONLY, String.class);
        try {
            cutOff = false;
            MessageDigest digest = Sha256.create();
            cutOff = carrier.isCutOff(Deposit.into(carrier, name, out -> {
                long bytes;
                try (InputStream in = server.watched(message.getBody(InputStream.class))) {
                    bytes = in.transferTo(new DigestOutputStream(out, digest));
                }
                if (bytes != message.getHeader(Exchange.FILE_LENGTH, long.class) || !unchanged.getAsBoolean()) {
                    throw new IOException(name + " was cut off, or has changed, on its way");
                }
                server.idle();
                if (server.isNoop()
                        && files.admitted(carrier.name(), HexFormat.of().formatHex(digest.digest()))
                                .filter(earlier -> earlier.name().equals(name))
                                .isPresent()) {
                    throw new FileAlreadyExistsException(name, null, LEFT_THERE);
                }
            }));
            server.waiting();
        } catch (IOException e) {
            if (e instanceof FileAlreadyExistsException repeat && LEFT_THERE.equals(repeat.getReason())) {
                return;
            }
            handleException(e);
            throw e;
        }
    }

    private boolean awaitQuiet(long since) throws InterruptedException {
        long left = carrier.quiet().toNanos() - (System.nanoTime() - since);
        if (left > WAIT_WITHIN_A_POLL.toNanos()) {
            return false;
        }
        server.idle();
        TimeUnit.NANOSECONDS.sleep(left);
        server.waiting();
        return true;
    }

    /** Camel asks this about each listed file, oldest first. */
    private final class Order<T> implements GenericFileProcessStrategy<T> {
        private final GenericFileProcessStrategy<T> camels;

        Order(GenericFileProcessStrategy<T> camels) {
            this.camels = camels;
        }

        @Override
        public void prepareOnStartup(GenericFileOperations<T> remote, GenericFileEndpoint<T> endpoint)
                throws Exception {
            camels.prepareOnStartup(remote, endpoint);
        }

        @Override
        public boolean begin(
                GenericFileOperations<T> remote,
                GenericFileEndpoint<T> endpoint,
                Exchange exchange,
                GenericFile<T> file)
                throws Exception {
            listedAt = requireNonNullElse(listedAt, System.nanoTime());
            String stamp = file.getAbsoluteFilePath() + " " + file.getFileLength() + " " + file.getLastModified();
            long since = known.getOrDefault(stamp, listedAt);
            listed.put(stamp, since);
            if (heldUp || FileNames.isPassedOver(file.getFileNameOnly())) {
                return false;
            }
            heldUp = true;
            if (file.getFile() instanceof SftpRemoteFile<?> entry
                    && entry.getFilename().matches("(?s).*[\\\\\uFFFD].*")) {
                throw new IOException(
                        "the name '" + entry.getFilename()
                                + "' has a backslash or is not UTF-8, so the file cannot be fetched; have it renamed, or set filenameEncoding");
            }
            unchanged = () -> isUnchanged(remote, file);
            return awaitQuiet(since) && unchanged.getAsBoolean() && camels.begin(remote, endpoint, exchange, file);
        }

        private boolean isUnchanged(GenericFileOperations<T> remote, GenericFile<T> file) {
            return Stream.of(remote.listFiles(file.getAbsoluteFilePath()))
                    .anyMatch(entry -> entry instanceof SftpRemoteFile<?> now
                            && now.getFilename().equals(file.getFileNameOnly())
                            && now.getFileLength() == file.getFileLength()
                            && now.getLastModified() == file.getLastModified());
        }

        @Override
        public void commit(
                GenericFileOperations<T> remote,
                GenericFileEndpoint<T> endpoint,
                Exchange exchange,
                GenericFile<T> file)
                throws Exception {
            heldUp = false;
            if (cutOff) {
                camels.abort(remote, endpoint, exchange, file);
            } else {
                camels.commit(remote, endpoint, exchange, file);
            }
        }

        @Override
        public void abort(
                GenericFileOperations<T> remote,
                GenericFileEndpoint<T> endpoint,
                Exchange exchange,
                GenericFile<T> file)
                throws Exception {
            camels.abort(remote, endpoint, exchange, file);
        }

        @Override
        public void rollback(
                GenericFileOperations<T> remote,
                GenericFileEndpoint<T> endpoint,
                Exchange exchange,
                GenericFile<T> file)
                throws Exception {
            camels.rollback(remote, endpoint, exchange, file);
        }
    }
}
