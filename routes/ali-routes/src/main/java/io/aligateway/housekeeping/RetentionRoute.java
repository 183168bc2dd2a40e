package io.aligateway.housekeeping;

import static java.util.Objects.requireNonNull;

import io.aligateway.backlog.Troubles;
import io.aligateway.carrier.Returns;
import io.aligateway.carrier.Stores;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.DatabasePruning;
import io.aligateway.journal.JournalPruning;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes what has outlived its retention: at start, and every hour. */
public final class RetentionRoute extends RouteBuilder {

    private static final Logger LOG = LoggerFactory.getLogger(RetentionRoute.class);
    private static final String ID = "retention";

    private final Retention retention;
    private final Stores stores;
    private final List<String> readers;

    /** The journal keeps every event that one of the {@code readers} has yet to finish with. */
    public RetentionRoute(Retention retention, Stores stores, List<String> readers) {
        this.retention = retention;
        this.stores = stores;
        this.readers = readers;
    }

    @Override
    public void configure() {
        from("timer:retention?period=3600000&delay=0")
                .routeId(ID)
                .routeDescription("Removes what has outlived its retention")
                .process(exchange -> run())
                .id("remove-what-is-old");
    }

    private void run() {
        JournalPruning journal = stores.journal().pruning();
        DatabasePruning database = stores.database().pruning();
        try {
            long rows = remove(retention.journal(), cutoff -> journal.before(cutoff, readers))
                    + remove(retention.calls(), database::callsBefore)
                    + remove(retention.audit(), cutoff -> journal.auditBefore(cutoff) + database.bidsBefore(cutoff));
            long files = remove(retention.archive(), this::removeFiles);
            Troubles.of(getContext()).clear(ID);
            if (rows + files > 0) {
                LOG.info("retention has removed {} rows and {} archived files", rows, files);
            }
        } catch (StoreException | UncheckedIOException e) {
            Troubles.of(getContext()).set(ID, Failures.describe(e));
            LOG.warn("retention will try again in an hour: {}", Failures.describe(e));
        }
    }

    private static long remove(@Nullable Duration age, ToLongFunction<Instant> before) {
        return age == null ? 0 : before.applyAsLong(Instant.now().minus(age));
    }

    private long removeFiles(Instant cutoff) {
        Set<String> inQuestion = stores.journal().pruning().filesInQuestion();
        List<CarrierFile> files = stores.database().pruning().filesDoneBefore(cutoff).stream()
                .filter(file -> !inQuestion.contains(file.archive()))
                .toList();
        files.forEach(this::removeCopies);
        return files.size();
    }

    private void removeCopies(CarrierFile file) {
        Path archive = Stores.archiveIn(stores.files());
        try {
            for (String suffix : Returns.SUFFIXES) {
                Files.deleteIfExists(Returns.kept(stores.files(), file, suffix));
            }
            for (Path path = archive.resolve(file.archive());
                    !path.equals(archive.resolve(file.carrier()));
                    path = requireNonNull(path.getParent())) {
                Files.deleteIfExists(path);
            }
        } catch (DirectoryNotEmptyException othersOfThatDay) {
            LOG.debug("{} stays, with other files in it", othersOfThatDay.getFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        stores.database().pruning().removeDetails(file);
    }
}
