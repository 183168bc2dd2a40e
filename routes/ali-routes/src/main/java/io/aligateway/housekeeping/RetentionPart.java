package io.aligateway.housekeeping;

import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Returns;
import io.aligateway.carrier.Stores;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.DatabasePruning;
import io.aligateway.feed.DatabasePart;
import io.aligateway.journal.JournalPruning;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.sink.Sink;
import io.aligateway.sql.StoreException;
import io.aligateway.state.Condition;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes what has outlived its retention: at start, and every hour. */
final class RetentionPart extends Part<Retention> {

    private static final Logger LOG = LoggerFactory.getLogger(RetentionPart.class);
    private final Stores stores;
    private volatile @Nullable String failure;

    RetentionPart(Retention retention, PartContext context) {
        super(Retention.class, retention, context);
        this.stores = Stores.of(context);
    }

    @Override
    protected void open() throws Exception {
        routes().add(
                        "retention",
                        "Removes what has outlived its retention",
                        ExternalEndpoint.of(context().camel(), "timer:retention?period=3600000&delay=0"),
                        route -> route.process(exchange -> run()).description("Remove what is old"));
    }

    @Override
    protected Stream<Condition> conditions() {
        return Stream.ofNullable(failure).map(cause -> Condition.down(cause + "; it tries again within an hour"));
    }

    @Override
    public String consequence(long backlog) {
        return "What is old is not being removed";
    }

    /** The journal keeps every event that the database or a sink has yet to finish with. */
    private void run() {
        Retention retention = settings();
        List<String> readers = Stream.concat(
                        Stream.of(DatabasePart.READER),
                        context().parts().settings(Sink.class).stream().map(sink -> Sink.readerOf(sink.name())))
                .toList();
        JournalPruning journal = stores.journal().pruning();
        DatabasePruning database = stores.database().pruning();
        try {
            long rows = remove(retention.journal(), cutoff -> journal.before(cutoff, readers))
                    + remove(retention.calls(), database::callsBefore)
                    + remove(retention.audit(), cutoff -> journal.auditBefore(cutoff) + database.bidsBefore(cutoff));
            long files = remove(retention.archive(), this::removeFiles);
            failure = null;
            if (rows + files > 0) {
                LOG.info("retention has removed {} rows and {} archived files", rows, files);
            }
        } catch (StoreException | UncheckedIOException e) {
            failure = Failures.describe(e);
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
