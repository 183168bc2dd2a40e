package io.aligateway.carrier;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.backlog.Backlog;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.database.Refusal;
import io.aligateway.database.Submission;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.model.Severity;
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
    private final ProducerTemplate errors;
    private @Nullable Place place;

    Loader(Carrier carrier, Archive archive, CarrierFiles files, ProducerTemplate errors) {
        this.carrier = carrier;
        this.archive = archive;
        this.files = files;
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
        List<Submission> batch = read(readerAtCheckpoint(file));
        boolean last = batch.size() < BATCH;
        files.apply(
                file,
                batch,
                last,
                rejected -> errors.sendBody(
                        ErrorRoute.URI,
                        rejected.entrySet().stream()
                                .map(entry -> Intake.error(
                                        file, entry.getValue(), entry.getKey().raw()))
                                .toList()));
        if (last) {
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
        MessageReader checked = carrier.rules().checking(reader);
        List<Submission> batch = new ArrayList<>(BATCH);
        while (batch.size() < BATCH) {
            AliMessage message = checked.next();
            if (message == null) {
                break;
            }
            if (message instanceof AliRecord || message instanceof Rejection) {
                batch.add(new Submission(
                        reader.lastRecord(),
                        reader.lastOffset(),
                        reader.lastBytes(),
                        message,
                        message instanceof AliRecord record ? check(record) : null));
            }
        }
        return batch;
    }

    private @Nullable Refusal check(AliRecord record) {
        String number = record.number();
        if (number == null || Meaning.isDisallowed(number)) {
            return Refusal.MALFORMED_NUMBER;
        }
        boolean own = carrier.companyIds().isEmpty()
                || carrier.companyIds().contains(requireNonNullElse(record.get(Field.COMPANY_ID), ""));
        if (!own) {
            return Refusal.BAD_COMPANY_ID;
        }
        return record.findings().stream()
                .filter(finding -> finding.severity() == Severity.ERROR)
                .findFirst()
                .map(Refusal::of)
                .orElse(null);
    }
}
