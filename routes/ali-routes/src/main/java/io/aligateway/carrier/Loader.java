package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.database.Batch;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.Database;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.nena.NenaReader;
import java.io.IOException;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.jspecify.annotations.Nullable;

/** Applies a carrier's queued files, a batch at a time. After a failure or a restart it goes on from the checkpoint. */
final class Loader implements Backlog {

    private final Carrier carrier;
    private final Archive archive;
    private final Database database;
    private final ProducerTemplate errors;
    private @Nullable ReadAhead batches;

    Loader(Carrier carrier, Archive archive, Database database, ProducerTemplate errors) {
        this.carrier = carrier;
        this.archive = archive;
        this.database = database;
        this.errors = errors;
    }

    @Override
    public @Nullable CarrierFile next() {
        return database.files().next(carrier.name()).orElse(null);
    }

    @Override
    public boolean isDrainedOnStop() {
        return false;
    }

    @Override
    public void release() throws IOException {
        ReadAhead open = batches;
        batches = null;
        if (open != null) {
            open.close();
        }
    }

    void applyBatch(Exchange exchange) throws IOException, InterruptedException {
        CarrierFile file = exchange.getMessage().getBody(CarrierFile.class);
        Batch batch = batchesOf(file).take();
        database.files()
                .apply(
                        file,
                        batch,
                        rejected -> errors.sendBody(
                                ErrorRoute.URI,
                                rejected.entrySet().stream()
                                        .map(entry -> Intake.error(
                                                file,
                                                entry.getValue(),
                                                entry.getKey().raw()))
                                        .toList()));
        if (batch.last()) {
            release();
        }
    }

    private ReadAhead batchesOf(CarrierFile file) throws IOException {
        if (batches == null || !batches.standsAt(file)) {
            release();
            batches = new ReadAhead(
                    file, new NenaReader(archive.open(file.archive()), carrier.layout()), carrier, database.guide());
        }
        return batches;
    }
}
