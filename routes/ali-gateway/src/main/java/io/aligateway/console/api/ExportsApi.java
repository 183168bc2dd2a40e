package io.aligateway.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.calls.CallQuery;
import io.aligateway.calls.CallReport;
import io.aligateway.calls.CallSearch;
import io.aligateway.gateway.Gateway;
import io.aligateway.output.OutputFormat;
import io.aligateway.output.OutputFormats;
import io.aligateway.request.Request;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Calls in bulk: as a download, and as a report. */
@RestController
class ExportsApi {
    private static final List<String> FILTERS =
            List.of("q", "since", "from", "until", "zone", "feed", "class", "company", "esn", "finding");
    private static final Map<String, String> EXTENSIONS = Map.of("json", "jsonl", "csv", "csv", "geojson", "geojson");

    /** An export lasts as long as its client likes, and so has a limit of its own. */
    private final Semaphore exports = new Semaphore(2);

    private final Gateway gateway;
    private final Auditor auditor;

    ExportsApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.auditor = auditor;
    }

    @GetMapping("/api/calls/export")
    void export(@RequestParam Map<String, String> parameters, HttpServletResponse response) throws IOException {
        Request asked = allowing(parameters, "sink", "outcome", "by", "to");
        CallQuery query = CallQuery.of(asked, gateway.plan().sinkNames());
        String name = requireNonNullElse(asked.oneOf("to", List.of("json", "csv", "geojson")), "json");
        OutputFormat format = OutputFormats.resolve(name, Path.of(""));
        if (!exports.tryAcquire()) {
            throw new ConflictException("two exports are running; try again when one has ended");
        }
        try {
            auditor.note("export-calls", (name + " " + query.inWords()).strip());
            response.setContentType(name.equals("json") ? MediaType.APPLICATION_NDJSON_VALUE : format.mediaType());
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, attachment("calls." + EXTENSIONS.get(name)));
            new CallSearch(gateway.database(), gateway.journal(), query)
                    .export(format.open(response.getOutputStream()), looked -> {});
        } catch (StoreException e) {
            throw brokenOff(e, response);
        } finally {
            exports.release();
        }
    }

    /** Once the download has begun, only a connection that is cut tells the client that it is not whole. No handler takes that failure. */
    private static RuntimeException brokenOff(StoreException failure, HttpServletResponse response) {
        if (response.isCommitted()) {
            return new IllegalStateException("an export is broken off: " + Failures.describe(failure));
        }
        response.reset();
        return failure;
    }

    @GetMapping("/api/report")
    Map<String, Object> report(@RequestParam Map<String, String> parameters) {
        return Notes.added(
                reportOf(parameters).toTree(),
                CallQuery.of(allowing(parameters), List.of())
                        .notes(gateway.plan().feedNames(), gateway.journal()));
    }

    @GetMapping("/api/report/{table}")
    ResponseEntity<byte[]> table(@PathVariable("table") String table, @RequestParam Map<String, String> parameters) {
        if (!CallReport.TABLES.contains(table)) {
            throw new NoSuchElementException("the tables are " + String.join(", ", CallReport.TABLES));
        }
        return ResponseEntity.ok()
                .contentType(new MediaType("text", "csv", UTF_8))
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        attachment("calls-" + (table.equals("summary") ? "" : "by-") + table + ".csv"))
                .body(reportOf(parameters).csv(table));
    }

    private CallReport reportOf(Map<String, String> parameters) {
        Request asked = allowing(parameters);
        CallQuery query = CallQuery.of(asked, List.of());
        auditor.noteWatching("report", query.inWords());
        return CallReport.of(gateway.database(), query, asked.zone());
    }

    private static Request allowing(Map<String, String> parameters, String... more) {
        return new Request(parameters)
                .allowing(Stream.concat(FILTERS.stream(), Stream.of(more)).toArray(String[]::new));
    }

    private static String attachment(String name) {
        return ContentDisposition.attachment().filename(name).build().toString();
    }
}
