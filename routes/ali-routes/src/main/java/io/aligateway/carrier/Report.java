package io.aligateway.carrier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.database.RejectedRecord;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What became of a file, in the forms that its carrier gets. Received is always applied plus rejected. */
final class Report {

    private static final ObjectMapper JSON = new ObjectMapper().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    private static final int PAGE = 1000;

    private final CarrierFile file;
    private final CarrierFiles files;
    private final Map<String, Long> functions;
    private final Map<String, Long> codes;
    private final long applied;

    Report(CarrierFile file, CarrierFiles files) {
        this.file = file;
        this.files = files;
        this.functions = files.applied(file);
        this.codes =
                file.hold() == null ? files.rejected(file) : Map.of(file.hold().code(), file.records());
        this.applied = functions.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The report without its list of records, which is also the event of kind {@code batch}. */
    Map<String, Object> summary() {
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
                "functions", functions, "codes", codes, "warnings", warnings().isEmpty() ? null : warnings()));
        return summary;
    }

    String counts() {
        return file.records() + " records received, " + applied + " applied, " + (file.records() - applied)
                + " rejected";
    }

    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            for (Map.Entry<String, Object> entry : summary().entrySet()) {
                json.writeObjectField(entry.getKey(), entry.getValue());
            }
            json.writeArrayFieldStart("rejections");
            for (RejectedRecord rejected : rejections()) {
                json.writeObject(rejected.toTree());
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    void writeText(OutputStream out) throws IOException {
        line(out, "File      " + file.name());
        line(out, "Carrier   " + file.carrier());
        line(out, "Received  " + Timestamps.text(file.receivedAt()));
        line(
                out,
                "Status    " + file.status()
                        + (file.hold() == null ? "" : ": " + file.hold().message()));
        line(out, "Counts    " + counts());
        for (Map<String, Object> warning : warnings()) {
            line(out, "Warning   " + warning.get("message"));
        }
        for (Map.Entry<String, Long> count : functions.entrySet()) {
            line(out, String.format(Locale.ROOT, "Applied   %9d  function %s", count.getValue(), count.getKey()));
        }
        for (Map.Entry<String, Long> count : codes.entrySet()) {
            line(out, String.format(Locale.ROOT, "Rejected  %9d  %s", count.getValue(), count.getKey()));
        }
        boolean first = true;
        for (RejectedRecord rejected : rejections()) {
            if (first) {
                line(out, "");
                line(out, "Code  Function  Number      Cause");
            }
            first = false;
            line(
                    out,
                    String.format(
                            Locale.ROOT,
                            "%-4d  %-8s  %-10s  %s",
                            ErrorsFile.codeOf(rejected),
                            requireNonNullElse(rejected.function(), ""),
                            requireNonNullElse(rejected.number(), ""),
                            rejected.rejection().message()));
        }
    }

    /** The rejected records in their order, read a page at a time. */
    Iterable<RejectedRecord> rejections() {
        return () -> new Pages<>(last -> files.rejections(
                file, last == null ? 0 : requireNonNull(last.rejection().record()), PAGE));
    }

    private List<Map<String, Object>> warnings() {
        List<Map<String, Object>> warnings = new ArrayList<>(Warnings.in(file).toList());
        if (file.unchecked() > 0) {
            warnings.add(Trees.of(
                    "code",
                    "msag-not-checked",
                    "message",
                    "no MSAG was loaded, so the addresses of " + file.unchecked() + " records were not checked"));
        }
        return warnings;
    }

    private static void line(OutputStream out, String text) throws IOException {
        out.write((text.replaceAll("\\p{Cntrl}", " ") + "\r\n").getBytes(UTF_8));
    }

    private static final class Pages<T> implements Iterator<T> {

        private final Function<@Nullable T, List<T>> after;
        private Iterator<T> page = Collections.emptyIterator();
        private @Nullable T last;

        Pages(Function<@Nullable T, List<T>> after) {
            this.after = after;
        }

        @Override
        public boolean hasNext() {
            page = page.hasNext() ? page : after.apply(last).iterator();
            return page.hasNext();
        }

        @Override
        public T next() {
            T next = page.next();
            last = next;
            return next;
        }
    }
}
