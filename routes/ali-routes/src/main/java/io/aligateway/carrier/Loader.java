package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.database.Batch;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.database.Database;
import io.aligateway.database.Submission;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Rejection;
import io.aligateway.nena.NenaReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;

/** Applies a carrier's queued files, a batch at a time. After a failure or a restart it goes on from the checkpoint. */
final class Loader implements Backlog {

    /** Large enough to spread a commit's cost, and small enough that a live call waits for one only briefly. */
    private static final int BATCH = 1000;

    /** A reader that stands just after a file's checkpoint. */
    private record Place(String fileId, NenaReader reader) {}

    private final Carrier carrier;
    private final Archive archive;
    private final CarrierFiles files;
    private final Screening screening;
    private final ProducerTemplate errors;
    private @Nullable Place place;

    Loader(Carrier carrier, Archive archive, Database database, ProducerTemplate errors) {
        this.carrier = carrier;
        this.archive = archive;
        this.files = database.files();
        this.screening = new Screening(carrier, database.guide());
        this.errors = errors;
    }

    @Override
    public @Nullable CarrierFile next() {
        return files.next(carrier.name()).orElse(null);
    }

    @Override
    public boolean isDrainedOnStop() {
        return false;
    }

    @Override
    public void release() throws IOException {
        Place open = place;
        place = null;
        if (open != null) {
            open.reader().close();
        }
    }

    void applyBatch(Exchange exchange) throws IOException {
        CarrierFile file = exchange.getMessage().getBody(CarrierFile.class);
        boolean guided = screening.refresh();
        List<Submission> records = read(readerAtCheckpoint(file));
        Batch batch = new Batch(records, records.size() < BATCH, guided);
        files.apply(
                file,
                batch,
                rejected -> errors.sendBody(
                        ErrorRoute.URI,
                        rejected.entrySet().stream()
                                .map(entry -> Intake.error(
                                        file, entry.getValue(), entry.getKey().raw()))
                                .toList()));
        if (batch.last()) {
            release();
        }
    }

    private NenaReader readerAtCheckpoint(CarrierFile file) throws IOException {
        if (place == null || !place.fileId().equals(file.id()) || place.reader().lastRecord() != file.checkpoint()) {
            release();
            place = new Place(file.id(), new NenaReader(archive.open(file.archive()), carrier.layout()));
            place.reader().skipTo(file.checkpoint());
        }
        return place.reader();
    }

    private List<Submission> read(NenaReader reader) throws IOException {
        List<Submission> batch = new ArrayList<>(BATCH);
        while (batch.size() < BATCH) {
            AliMessage message = reader.next();
            if (message == null) {
                break;
            }
            if (message instanceof AliRecord || message instanceof Rejection) {
                batch.add(screening.submit(message, reader));
            }
        }
        return batch;
    }
}
