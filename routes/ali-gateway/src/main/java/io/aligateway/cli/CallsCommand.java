package io.aligateway.cli;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.calls.CallQuery;
import io.aligateway.calls.CallSearch;
import io.aligateway.carrier.DurableFiles;
import io.aligateway.database.Database;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.Journal;
import io.aligateway.output.OutputFormat;
import io.aligateway.output.OutputFormats;
import io.aligateway.request.Request;
import io.aligateway.tree.Trees;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calls",
        description =
                "Writes the stored calls that match, oldest first, with the gateway's keys. It also works while the gateway runs.")
final class CallsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private CallFilters filters = new CallFilters();

    @Option(names = "--sink", paramLabel = "NAME", description = "Only what this sink has given the --outcome.")
    private @Nullable String sink;

    @Option(
            names = "--outcome",
            paramLabel = "WORD",
            description =
                    "delivered (the default), waiting, filtered, expired, undeliverable or skipped; or failed, for the last three.")
    private @Nullable String outcome;

    @Option(
            names = "--by",
            paramLabel = "screen|call",
            description = "A row for each screen (the default), or for each call's last screen that matches.")
    private @Nullable String by;

    @Option(names = "--to", paramLabel = "FORMAT", description = "json (the default), csv or geojson.")
    private String format = "json";

    @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
    private @Nullable Path output;

    CallsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Plan plan = config.planOfUsedGateway(terminal);
        Map<String, Object> values = filters.values();
        values.putAll(Trees.of("sink", sink, "outcome", outcome, "by", by, "to", format));
        Request asked = new Request(values);
        CallQuery query = CallQuery.of(asked, plan.sinkNames());
        OutputFormat writer = OutputFormats.resolve(
                requireNonNullElse(asked.oneOf("to", List.of("json", "csv", "geojson")), "json"), Path.of(""));
        try (Journal journal = Journal.open(plan.journal());
                Database database = Database.open(plan.database())) {
            ConfigOption.audit(journal, "export-calls", (format + " " + query.inWords()).strip());
            query.notes(plan.feedNames(), journal).forEach(note -> terminal.complain("warning: " + note));
            CallSearch search = new CallSearch(database, journal, query);
            LongAdder rows = new LongAdder();
            DurableFiles.Content export = out -> {
                try (Progress progress = Progress.ofScreens(terminal, terminal.watched() ? search.size() : 0)) {
                    rows.add(search.export(writer.open(out), progress::reached));
                }
            };
            if (output != null) {
                ExportFile.write(output, export);
            } else {
                try (OutputStream out = new BufferedOutputStream(terminal.out(), 1 << 16)) {
                    export.writeTo(out);
                }
            }
            long written = rows.sum();
            if (output != null || written == 0) {
                terminal.complain(
                        written == 0
                                ? "no call matches"
                                : written + (query.byCall() ? " calls" : " screens") + " are in " + output);
            }
        }
        return Ali.CLEAN;
    }
}
