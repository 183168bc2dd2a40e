package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import io.aligateway.camel.FileRecord;
import io.aligateway.database.Batch;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.StreetGuide;
import io.aligateway.database.Submission;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Rejection;
import io.aligateway.msag.Guide;
import io.aligateway.text.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Reads and screens a file's next batch on a thread of its own, while the one before it is written. */
final class ReadAhead implements Iterator<ReadAhead.Piece>, Closeable {
    /** A batch, with its file as it stands before the batch is applied. */
    record Piece(CarrierFile file, Batch batch) {
        /** Leaves the subscribers' data out. */
        @Override
        public String toString() {
            return batch.records().size() + " records of " + file.name() + " after record " + file.checkpoint();
        }
    }

    private final Iterator<?> records;
    private final Carrier carrier;
    private final StreetGuide msag;
    private final BooleanSupplier mayGoOn;
    private final ExecutorService thread;
    private CarrierFile file;
    private @Nullable Future<Batch> next;
    private boolean promised;

    /** {@code records} gives the lists of the data format {@code nena}, from the file's checkpoint on. */
    ReadAhead(CarrierFile file, Iterator<?> records, Carrier carrier, StreetGuide msag, BooleanSupplier mayGoOn) {
        this.file = file;
        this.records = records;
        this.carrier = carrier;
        this.msag = msag;
        this.mayGoOn = mayGoOn;
        this.thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "read-" + carrier.name()));
        this.next = thread.submit(this::read);
    }

    @Override
    public boolean hasNext() {
        promised = promised || (next != null && mayGoOn.getAsBoolean());
        return promised;
    }

    @Override
    public Piece next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        promised = false;
        Piece piece = new Piece(file, await(requireNonNull(next)));
        next = piece.batch().last() ? null : thread.submit(this::read);
        file = file.at(piece.batch().checkpointAfter(file.checkpoint()));
        return piece;
    }

    private static Batch await(Future<Batch> batch) {
        try {
            return batch.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(Failures.describe(requireNonNull(e.getCause())), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the load was interrupted", e);
        }
    }

    /** A batch is checked against one guide. */
    private Batch read() {
        Guide guide = msag.current();
        Screening screening = new Screening(carrier, guide);
        List<?> batch = records.hasNext() ? (List<?>) records.next() : List.of();
        List<Submission> submissions = batch.stream()
                .map(FileRecord.class::cast)
                .filter(record -> record.message() instanceof AliRecord || record.message() instanceof Rejection)
                .map(screening::submit)
                .toList();
        return new Batch(submissions, !records.hasNext(), !guide.isEmpty());
    }

    @Override
    public void close() throws IOException {
        thread.shutdown();
        if (records instanceof Closeable reader) {
            reader.close();
        }
    }
}
