package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.database.RejectedRecord;
import io.aligateway.sql.Timestamps;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes {@code FILE.report.json} into the carrier's outbox. Received is always applied plus rejected. */
final class Report {

    private static final Logger LOG = LoggerFactory.getLogger(Report.class);
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    private static final int PAGE = 1000;

    private final Carrier carrier;
    private final CarrierFiles files;

    Report(Carrier carrier, CarrierFiles files) {
        this.carrier = carrier;
        this.files = files;
    }

    void write(Exchange exchange) throws IOException {
        CarrierFile file = exchange.getMessage().getBody(CarrierFile.class);
        Map<String, Long> functions = files.applied(file);
        long applied = functions.values().stream().mapToLong(Long::longValue).sum();
        Durably.write(carrier.outbox().resolve(file.name() + ".report.json"), out -> {
            try (JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter()) {
                json.writeStartObject();
                writeSummary(file, applied, json);
                writeCounts("functions", functions, json);
                writeCounts(
                        "codes",
                        file.hold() == null
                                ? files.rejected(file)
                                : Map.of(file.hold().code(), file.records()),
                        json);
                writeRejections(file, json);
                json.writeEndObject();
                json.writeRaw('\n');
            }
        });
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

    private static void writeSummary(CarrierFile file, long applied, JsonGenerator json) throws IOException {
        json.writeStringField("file", file.name());
        json.writeStringField("carrier", file.carrier());
        json.writeStringField("status", file.status());
        if (file.hold() != null) {
            json.writeStringField("code", file.hold().code());
            json.writeStringField("message", file.hold().message());
        }
        json.writeStringField("sha256", file.sha256());
        if (file.cycleCounter() != null) {
            json.writeNumberField("cycleCounter", file.cycleCounter());
        }
        json.writeStringField("receivedAt", Timestamps.text(file.receivedAt()));
        json.writeStringField("finishedAt", Timestamps.text(requireNonNull(file.finishedAt())));
        json.writeNumberField("received", file.records());
        json.writeNumberField("applied", applied);
        json.writeNumberField("rejected", file.records() - applied);
    }

    private static void writeCounts(String name, Map<String, Long> counts, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            json.writeNumberField(count.getKey(), count.getValue());
        }
        json.writeEndObject();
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
