package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.BacklogEndpoint;
import io.aligateway.backlog.Worker;
import io.aligateway.camel.AliConstants;
import io.aligateway.camel.NenaDataFormat;
import io.aligateway.database.CarrierFile;
import io.aligateway.part.CamelFailures;
import io.aligateway.sql.Duty;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** A carrier's queued files, and the steps that apply one. After a failure or a restart it goes on from the checkpoint. */
final class Loader implements Backlog {
    /** The exchange property that says whether the file has records left to apply. */
    static final String LOADING = "loading";

    /** Large enough to spread a commit's cost, and small enough that a live call waits for one only briefly. */
    private static final int BATCH = 1000;

    private final CarrierPart part;
    private final Carrier carrier;
    private final Stores stores;
    private final Duty duty;
    private final Deque<Closeable> open = new ConcurrentLinkedDeque<>();

    Loader(CarrierPart part, Stores stores, Duty duty) {
        this.part = part;
        this.carrier = part.settings();
        this.stores = stores;
        this.duty = duty;
    }

    NenaDataFormat dataFormat() {
        NenaDataFormat format = new NenaDataFormat(carrier.layout(), Screening.BASELINE.and(carrier.rules()));
        format.setBatchSize(BATCH);
        return format;
    }

    @Override
    public @Nullable CarrierFile next() {
        return stores.database().files().next(carrier.name()).orElse(null);
    }

    @Override
    public void describe(Exchange exchange) {
        CarrierFile file = exchange.getMessage().getBody(CarrierFile.class);
        exchange.setProperty(CarrierFile.class.getName(), file);
        exchange.setProperty(LOADING, file.finishedAt() == null);
    }

    /** Makes the archived copy the body, for the data format to read from the checkpoint on. */
    void read(Exchange exchange) throws IOException {
        CarrierFile file = fileOf(exchange);
        InputStream copy = stores.archive().open(file.archive());
        open.push(copy);
        exchange.getMessage().setBody(copy);
        exchange.getMessage().setHeader(AliConstants.SKIP_RECORDS, file.checkpoint());
    }

    /** The batches end early if the route is stopping, or another gateway has taken the duty. */
    void screen(Exchange exchange) {
        Worker worker = BacklogEndpoint.workerOf(exchange);
        ReadAhead batches = new ReadAhead(
                fileOf(exchange),
                (Iterator<?>) exchange.getMessage().getBody(),
                carrier,
                stores.database().guide(),
                () -> !worker.shouldBreakOff() && duty.take());
        open.push(batches);
        exchange.getMessage().setBody(batches);
    }

    void apply(Exchange exchange) {
        ReadAhead.Piece piece = exchange.getMessage().getBody(ReadAhead.Piece.class);
        CarrierFile file = piece.file();
        stores.database()
                .files()
                .apply(
                        file,
                        piece.batch(),
                        rejected -> part.reject(rejected.entrySet().stream()
                                .map(entry -> Intake.error(
                                        file, entry.getValue(), entry.getKey().raw()))
                                .toList()));
        BacklogEndpoint.workerOf(exchange).progressed();
        part.context().loaded().raise();
    }

    @Override
    public void completed(Exchange exchange) throws IOException {
        release();
        part.context().loaded().raise();
        if (exchange.getException() != null) {
            throw new IOException(CamelFailures.reason(exchange.getException()), exchange.getException());
        }
    }

    @Override
    public void release() throws IOException {
        for (Closeable next = open.poll(); next != null; next = open.poll()) {
            next.close();
        }
    }

    private static CarrierFile fileOf(Exchange exchange) {
        return exchange.getProperty(CarrierFile.class.getName(), CarrierFile.class);
    }
}
