package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import io.aligateway.backlog.Troubles;
import io.aligateway.sql.Duty;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.spi.RouteIdAware;
import org.apache.camel.support.DefaultPollingConsumerPollStrategy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides, before each poll, which file camel-file may take. A file's age proves nothing: it must be seen to stay
 * unchanged, and nobody may have it open for writing. Only the oldest is offered, so that none overtakes one that is
 * still arriving. Of several gateways that watch one folder, only one takes a file. Used from the polling thread alone.
 */
final class Inbox extends DefaultPollingConsumerPollStrategy {

    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    private static final int POLL_MILLIS = 250;

    static final Pattern UNFINISHED =
            Pattern.compile("\\..*|.*\\.(part|filepart|partial|crdownload|tmp)", Pattern.CASE_INSENSITIVE);

    /** What is known of a drop since it last changed. */
    private static final class Watch {
        final long since = System.nanoTime();
        int polls;
        boolean settled;

        @Nullable
        Boolean sealed;
    }

    /** Whether a file's content proves that it is whole. */
    interface Seal {
        boolean isOn(Path file) throws IOException;
    }

    private final String owner;
    private final Duty duty;
    private final Path folder;
    private final Duration quiet;
    private final Seal seal;
    private final Backoff backoff = new Backoff();
    private Map<Drop, Watch> watches = new HashMap<>();
    private @Nullable Drop next;
    private @Nullable String trouble;
    private long notBefore = System.nanoTime();

    /** {@code quiet} is how long a file without a seal must stay unchanged. */
    Inbox(String owner, Duty duty, Path folder, Duration quiet, Seal seal) {
        this.duty = duty;
        this.owner = owner;
        this.folder = folder;
        this.quiet = quiet;
        this.seal = seal;
    }

    /** Adds the folder's endpoint under this URI, in which its real name would need escaping. The route removes a file itself, once it is safe. */
    String register(CamelContext camel, String uri) throws Exception {
        Files.createDirectories(folder);
        FileEndpoint endpoint = new FileEndpoint(uri, camel.getComponent("file", FileComponent.class));
        endpoint.setFile(folder.toAbsolutePath().toFile());
        endpoint.setNoop(true);
        endpoint.setIdempotent(false);
        endpoint.setPollStrategy(this);
        endpoint.setFilter(file -> isNext(file.getFile().toPath()));
        endpoint.setInitialDelay(0);
        endpoint.setDelay(POLL_MILLIS);
        camel.addEndpoint(uri, endpoint);
        return uri;
    }

    @Override
    public boolean begin(Consumer consumer, Endpoint endpoint) {
        next = null;
        Troubles.of(endpoint.getCamelContext()).set(((RouteIdAware) consumer).getRouteId(), trouble);
        try {
            Drop complete = System.nanoTime() - notBefore < 0 ? null : choose();
            next = complete != null && duty.take() && complete.isCurrent() ? complete : null;
        } catch (NoSuchFileException e) {
            if (!Files.isDirectory(folder)) {
                postpone("cannot read " + folder + ": " + Failures.describe(e));
            }
        } catch (IOException | UncheckedIOException e) {
            postpone("cannot read " + folder + ": " + Failures.describe(e));
        } catch (StoreException e) {
            postpone(Failures.describe(e));
        }
        return true;
    }

    @Override
    public void commit(Consumer consumer, Endpoint endpoint, int polled) {
        duty.leave();
    }

    @Override
    public boolean rollback(Consumer consumer, Endpoint endpoint, int attempt, Exception failure) throws Exception {
        duty.leave();
        return super.rollback(consumer, endpoint, attempt, failure);
    }

    private boolean isNext(Path path) {
        return next != null && next.path().getFileName().equals(path.getFileName());
    }

    /** The file that this poll offers. */
    Drop next() {
        return requireNonNull(next);
    }

    /** Passes over the drop from now on, unless it changes. */
    void settle(Drop drop) {
        requireNonNull(watches.get(drop)).settled = true;
        backoff.reset();
        trouble = null;
    }

    /** Settles the drop, and removes it unless it has changed. */
    void remove(Drop drop) {
        settle(drop);
        try {
            if (drop.isCurrent()) {
                Files.delete(drop.path());
            }
        } catch (IOException e) {
            LOG.warn(
                    "{}: {} is taken and will not be read again, but it cannot be removed from the inbox: {}",
                    owner,
                    drop.name(),
                    Failures.describe(e));
        }
    }

    /** The step for an exchange that has failed. */
    void postpone(Exchange exchange) {
        postpone("cannot take " + next().name() + ": "
                + Failures.describe(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)));
    }

    /** Offers nothing for a while, since what failed now would fail again at once. */
    private void postpone(String cause) {
        trouble = cause;
        if (backoff.isNews(cause)) {
            LOG.warn("{} is held up, and will keep trying: {}", owner, cause);
        }
        notBefore = System.nanoTime() + backoff.next().toNanos();
    }

    private @Nullable Drop choose() throws IOException {
        Map<Drop, Watch> seen = new HashMap<>();
        for (Drop drop : list()) {
            seen.put(drop, watches.getOrDefault(drop, new Watch()));
        }
        seen.values().forEach(watch -> watch.polls++);
        watches = seen;
        Drop oldest = seen.entrySet().stream()
                .filter(entry -> !entry.getValue().settled)
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(Drop::modified).thenComparing(Drop::name))
                .orElse(null);
        trouble = oldest == null ? null : trouble;
        return oldest != null && isComplete(oldest, requireNonNull(seen.get(oldest))) ? oldest : null;
    }

    private List<Drop> list() throws IOException {
        List<Drop> drops = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path path : entries) {
                try {
                    if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
                            && !UNFINISHED
                                    .matcher(path.getFileName().toString())
                                    .matches()) {
                        drops.add(Drop.of(path));
                    }
                } catch (NoSuchFileException renamed) {
                    LOG.debug("{} was renamed or removed while the inbox was listed", path);
                }
            }
        }
        return drops;
    }

    private boolean isComplete(Drop drop, Watch watch) throws IOException {
        if (watch.polls < 2 || OpenFiles.isBeingWritten(drop.path())) {
            return false;
        }
        if (System.nanoTime() - watch.since >= quiet.toNanos()) {
            return true;
        }
        if (watch.sealed == null) {
            watch.sealed = seal.isOn(drop.path());
        }
        return watch.sealed;
    }
}
