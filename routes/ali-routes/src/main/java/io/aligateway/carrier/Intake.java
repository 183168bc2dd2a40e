package io.aligateway.carrier;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.backlog.Signal;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.Rejection;
import io.aligateway.nena.FileSurvey;
import io.aligateway.sql.Timestamps;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.camel.Exchange;

/** The steps that take a file from the inbox. It leaves only once its copy and its place in the queue are durable. */
final class Intake {

    /** The exchange property that says whether the file is held. */
    static final String HELD = "held";

    private static final String ARCHIVED = "AliArchivedFile";

    private final Carrier carrier;
    private final Inbox inbox;
    private final Archive archive;
    private final CarrierFiles files;
    private final Signal queued;

    Intake(Carrier carrier, Inbox inbox, Archive archive, CarrierFiles files, Signal queued) {
        this.carrier = carrier;
        this.inbox = inbox;
        this.archive = archive;
        this.files = files;
        this.queued = queued;
    }

    /** Copies and surveys the file. The body is then the error that holds it, if there is one. */
    void archive(Exchange exchange) throws IOException {
        Drop drop = Inbox.dropOf(exchange);
        Optional<CarrierFile> known = files.find(carrier.name(), drop.name(), drop.stamp());
        if (known.isPresent()) {
            release(drop, known.get());
            return;
        }
        Archive.Copy copy = archive.add(carrier.name(), drop);
        if (copy == null) {
            return;
        }
        FileSurvey survey = carrier.survey(drop.name(), archive.open(copy.path()));
        Admission admission = Admission.of(carrier, files, drop.name(), copy.sha256(), survey);
        CarrierFile file = describe(drop, copy, survey, admission);
        exchange.setProperty(ARCHIVED, file);
        if (admission.fault() != null) {
            exchange.setProperty(HELD, true);
            exchange.getMessage().setBody(List.of(error(file, admission.fault(), new byte[0])));
        }
    }

    void queue(Exchange exchange) throws IOException {
        CarrierFile file = exchange.getProperty(ARCHIVED, CarrierFile.class);
        if (file != null) {
            files.add(file);
            release(Inbox.dropOf(exchange), file);
            queued.raise();
        }
    }

    static ErrorEntry error(CarrierFile file, Rejection rejection, byte[] raw) {
        String id = file.hold() != null ? file.id() : file.id() + ":" + rejection.record();
        return ErrorEntry.of(id, ErrorEntry.CARRIER, file.carrier(), file.archive(), rejection, raw);
    }

    private CarrierFile describe(Drop drop, Archive.Copy copy, FileSurvey survey, Admission admission) {
        // The same drop gets the same id, so that taking it again after a crash leaves one error, not two.
        String id = UUID.nameUUIDFromBytes(String.join("\n", carrier.name(), drop.name(), drop.stamp(), copy.sha256())
                        .getBytes(UTF_8))
                .toString();
        Integer cycle = survey.header() == null ? null : survey.header().cycleCounter();
        Rejection fault = admission.fault();
        Instant now = Timestamps.now();
        return new CarrierFile(
                id,
                carrier.name(),
                drop.name(),
                drop.stamp(),
                copy.path(),
                copy.sha256(),
                now,
                cycle == null ? null : cycle.longValue(),
                survey.records(),
                fault == null ? null : new CarrierFile.Hold(fault.code(), fault.message()),
                Warnings.of(
                        admission.warning(),
                        fault == null && !survey.sealed() && !drop.name().startsWith(Carrier.REPLAY_PREFIX)),
                0,
                0,
                fault == null ? null : now);
    }

    private void release(Drop drop, CarrierFile file) {
        if (file.hold() != null && Carrier.MAY_GROW.contains(file.hold().code())) {
            inbox.settle(drop);
        } else {
            inbox.remove(drop);
        }
    }
}
