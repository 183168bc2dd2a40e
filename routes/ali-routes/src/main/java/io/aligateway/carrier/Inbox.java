package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import io.aligateway.backlog.Backlog;
import io.aligateway.part.PartId;
import io.aligateway.sql.Duty;
import io.aligateway.sql.Pending;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files that wait in a folder. A file's age proves nothing: it must be seen to stay
 * unchanged, and nobody may have it open for writing. Only the oldest is offered, so that none overtakes one that is
 * still arriving. Of several gateways that watch one folder, only one takes a file. The route removes a file itself, once it is safe.
 */
final class Inbox implements Backlog {

    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

    /** What is known of a drop since it last changed. */
    private static final class Watch {
        final long since = System.nanoTime();

        boolean settled;

        @Nullable
        Boolean sealed;
    }

    /** Whether a file's content proves that it is whole. */
    interface Seal {
        boolean isOn(Path file) throws IOException;
    }

    private final PartId owner;
    private final Duty duty;
    private final Path folder;
    private final Duration quiet;
    private final Seal seal;

    private Map<Drop, Watch> watches = new HashMap<>();

    /** {@code quiet} is how long a file without a seal must stay unchanged. */
    Inbox(PartId owner, Duty duty, Path folder, Duration quiet, Seal seal) throws IOException {
        Files.createDirectories(folder);
        this.duty = duty;
        this.owner = owner;
        this.folder = folder;
        this.quiet = quiet;
        this.seal = seal;
    }

    @Override
    public @Nullable Drop next() throws IOException {
        try {
            Drop complete = choose();
            if (complete != null && duty.take() && complete.isCurrent()) {
                return complete;
            }
        } catch (IOException | UncheckedIOException e) {
            // A file that has just been renamed or removed is no fault.
            if (!(e instanceof NoSuchFileException) || !Files.isDirectory(folder)) {
                throw new IOException("cannot read " + folder + ": " + Failures.describe(e), e);
            }
        }
        duty.leave();
        return null;
    }

    @Override
    public void describe(Exchange exchange) {
        exchange.setProperty(Drop.class.getName(), exchange.getMessage().getBody());
    }

    /** The file that the exchange is about, whatever its body has become. */
    static Drop dropOf(Exchange exchange) {
        return exchange.getProperty(Drop.class.getName(), Drop.class);
    }

    @Override
    public void completed(Exchange exchange) throws IOException {
        duty.leave();
        Exception failure = exchange.getException();
        if (failure != null) {
            throw new IOException(
                    "cannot take " + dropOf(exchange).name() + ": " + Failures.describe(failure), failure);
        }
    }

    @Override
    public void failed() {
        duty.leave();
    }

    @Override
    public void release() {
        duty.leave();
    }

    /** Passes over the drop from now on, unless it changes. */
    void settle(Drop drop) {
        requireNonNull(watches.get(drop)).settled = true;
    }

    /** Settles the drop, and removes it unless it has changed. */
    void remove(Drop drop) {
        settle(drop);
        try {
            Deposit.removeUnlessReplaced(drop);
        } catch (IOException e) {
            LOG.warn(
                    "{}: {} is taken and will not be read again, but it cannot be removed from the inbox: {}",
                    owner,
                    drop.name(),
                    Failures.describe(e));
        }
    }

    private @Nullable Drop choose() throws IOException {
        Map<Drop, Watch> seen = new HashMap<>();
        for (Drop drop : list(folder)) {
            seen.put(drop, watches.getOrDefault(drop, new Watch()));
        }

        watches = seen;
        Drop oldest = seen.entrySet().stream()
                .filter(entry -> !entry.getValue().settled)
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(Drop::modified).thenComparing(Drop::name))
                .orElse(null);

        return oldest != null && isComplete(oldest, requireNonNull(seen.get(oldest))) ? oldest : null;
    }

    /** The files in a folder, added to those that have been taken from it. An unreadable folder adds none. */
    static Pending withFilesIn(Path folder, Pending taken) {
        try {
            List<Drop> drops = list(folder);
            Instant oldest = drops.stream()
                    .map(drop -> drop.modified().toInstant())
                    .min(Comparator.naturalOrder())
                    .orElse(null);
            return new Pending(taken.length() + drops.size(), taken.oldest() != null ? taken.oldest() : oldest);
        } catch (IOException | UncheckedIOException e) {
            return taken;
        }
    }

    private static List<Drop> list(Path folder) throws IOException {
        List<Drop> drops = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path path : entries) {
                try {
                    if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
                            && !FileNames.isPassedOver(path.getFileName().toString())) {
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
        if (System.nanoTime() - watch.since < BETWEEN_LOOKS.toNanos() || OpenFiles.isBeingWritten(drop.path())) {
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
