package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import io.aligateway.database.Batch;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.StreetGuide;
import io.aligateway.database.Submission;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Rejection;
import io.aligateway.msag.Guide;
import io.aligateway.nena.NenaReader;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Reads and screens a file's next batch on a thread of its own, while the one before it is written. */
final class ReadAhead implements AutoCloseable {

    /** Large enough to spread a commit's cost, and small enough that a live call waits for one only briefly. */
    private static final int BATCH = 1000;

    private final String fileId;
    private final Carrier carrier;
    private final StreetGuide msag;
    private final NenaReader reader;
    private final ExecutorService thread;
    private Future<Batch> next;
    private long checkpoint;

    /** Takes over the reader, which stands at the file's start. */
    ReadAhead(CarrierFile file, NenaReader reader, Carrier carrier, StreetGuide msag) {
        this.fileId = file.id();
        this.carrier = carrier;
        this.msag = msag;
        this.reader = reader;
        this.thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "read-" + carrier.name()));
        this.checkpoint = file.checkpoint();
        this.next = thread.submit(() -> {
            reader.skipTo(file.checkpoint());
            return read();
        });
    }

    /** Whether the next batch is the one that follows this file's checkpoint. */
    boolean standsAt(CarrierFile file) {
        return fileId.equals(file.id()) && checkpoint == file.checkpoint();
    }

    /** Once this has failed, it stands nowhere. */
    Batch take() throws IOException, InterruptedException {
        long before = checkpoint;
        checkpoint = -1;
        try {
            Batch batch = next.get();
            if (!batch.last()) {
                next = thread.submit(this::read);
                checkpoint = batch.checkpointAfter(before);
            }
            return batch;
        } catch (ExecutionException e) {
            throw new IOException(Failures.describe(requireNonNull(e.getCause())), e.getCause());
        }
    }

    /** A batch is checked against one guide. */
    private Batch read() throws IOException {
        Guide guide = msag.current();
        Screening screening = new Screening(carrier, guide);
        List<Submission> records = new ArrayList<>(BATCH);
        while (records.size() < BATCH) {
            AliMessage message = reader.next();
            if (message == null) {
                break;
            }
            if (message instanceof AliRecord || message instanceof Rejection) {
                records.add(screening.submit(message, reader));
            }
        }
        return new Batch(records, records.size() < BATCH, !guide.isEmpty());
    }

    @Override
    public void close() throws IOException {
        thread.shutdown();
        reader.close();
    }
}
