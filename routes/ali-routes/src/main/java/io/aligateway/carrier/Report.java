package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.database.RejectedRecord;
import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes {@code FILE.report.json} into the carrier's outbox. Received is always applied plus rejected. */
final class Report {

    private static final Logger LOG = LoggerFactory.getLogger(Report.class);
    private static final ObjectMapper JSON = new ObjectMapper().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    private static final int PAGE = 1000;

    private final Carrier carrier;
    private final CarrierFiles files;

    private final Journal journal;

    Report(Carrier carrier, CarrierFiles files, Journal journal) {
        this.journal = journal;
        this.carrier = carrier;
        this.files = files;
    }

    void write(Exchange exchange) throws IOException {
        CarrierFile file = exchange.getMessage().getBody(CarrierFile.class);
        Map<String, Long> functions = files.applied(file);
        long applied = functions.values().stream().mapToLong(Long::longValue).sum();
        Map<String, Object> summary = summary(file, functions, applied);
        Durably.write(carrier.outbox().resolve(file.name() + ".report.json"), out -> {
            try (JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter()) {
                json.writeStartObject();
                for (Map.Entry<String, Object> entry : summary.entrySet()) {
                    json.writeObjectField(entry.getKey(), entry.getValue());
                }
                writeRejections(file, json);
                json.writeEndObject();
                json.writeRaw('\n');
            }
        });
        journal.add(Event.of(file.id(), "carrier", file.carrier(), file.receivedAt(), null, summary));
        files.markReported(file);
        LOG.info(
                "carrier {}: {} is {}: {} records received, {} applied, {} rejected",
                carrier.name(),
                file.name(),
                file.status(),
                file.records(),
                applied,
                file.records() - applied);
    }

    /** The report without its list of records, which is also the event of kind {@code batch}. */
    private Map<String, Object> summary(CarrierFile file, Map<String, Long> functions, long applied) {
        CarrierFile.Hold hold = file.hold();
        Map<String, Object> summary =
                Trees.of("kind", "batch", "file", file.name(), "carrier", file.carrier(), "status", file.status());
        summary.putAll(hold == null ? Map.of() : Trees.of("code", hold.code(), "message", hold.message()));
        summary.putAll(Trees.of("sha256", file.sha256(), "cycleCounter", file.cycleCounter()));
        summary.putAll(Trees.of(
                "receivedAt",
                Timestamps.text(file.receivedAt()),
                "finishedAt",
                Timestamps.text(requireNonNull(file.finishedAt()))));
        summary.putAll(Trees.of("received", file.records(), "applied", applied, "rejected", file.records() - applied));
        summary.putAll(Trees.of(
                "functions",
                functions,
                "codes",
                hold == null ? files.rejected(file) : Map.of(hold.code(), file.records())));
        return summary;
    }

    private void writeRejections(CarrierFile file, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("rejections");
        long after = 0;
        for (List<RejectedRecord> page = files.rejections(file, after, PAGE);
                !page.isEmpty();
                page = files.rejections(file, after, PAGE)) {
            for (RejectedRecord rejected : page) {
                after = requireNonNull(rejected.rejection().record());
                json.writeStartObject();
                json.writeNumberField("record", after);
                json.writeNumberField("offset", rejected.rejection().offset());
                if (rejected.function() != null) {
                    json.writeStringField("function", rejected.function());
                }
                if (rejected.number() != null) {
                    json.writeStringField("number", rejected.number());
                }
                json.writeStringField("code", rejected.rejection().code());
                if (rejected.returnCode() != null) {
                    json.writeNumberField("returnCode", rejected.returnCode());
                }
                json.writeStringField("message", rejected.rejection().message());
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }
}
