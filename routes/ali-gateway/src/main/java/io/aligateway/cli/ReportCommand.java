package io.aligateway.cli;

import io.aligateway.calls.CallQuery;
import io.aligateway.calls.CallReport;
import io.aligateway.database.Database;
import io.aligateway.drawing.Table;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.Journal;
import io.aligateway.request.Request;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description =
                "Counts the calls by hour, day, class and carrier, with the busy hour, the Phase 2 share and the spread of uncertainty. Default: the last 7 days.")
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private CallFilters filters = new CallFilters();

    @Option(
            names = "--csv",
            paramLabel = "TABLE",
            description = "Print one table as CSV: summary, hour, day, class, carrier or uncertainty.")
    private @Nullable String table;

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Plan plan = config.planOfUsedGateway(terminal);
        Request asked = new Request(filters.values());
        CallQuery query = CallQuery.of(asked, List.of());
        try (Journal journal = Journal.open(plan.journal())) {
            ConfigOption.audit(journal, "report", query.inWords());
            query.notes(plan.feedNames(), journal).forEach(note -> terminal.complain("warning: " + note));
        }
        try (Database database = Database.open(plan.database())) {
            CallReport report = CallReport.of(database, query, asked.zone());
            if (table != null) {
                terminal.out().write(report.csv(table));
                return Ali.CLEAN;
            }
            Table summary = new Table("Calls", "");
            report.table("summary")
                    .get(0)
                    .forEach((key, value) -> summary.add(heading(key), Objects.toString(value, "none")));
            terminal.say(summary.lines().stream().skip(1).toList());
            for (String name : CallReport.TABLES.subList(1, CallReport.TABLES.size())) {
                print(report.table(name));
            }
        }
        return Ali.CLEAN;
    }

    private void print(List<Map<String, @Nullable Object>> rows) throws IOException {
        if (!rows.isEmpty()) {
            Table lines = new Table(
                    rows.get(0).keySet().stream().map(ReportCommand::heading).toArray(String[]::new));
            rows.forEach(row -> lines.add(row.values().stream()
                    .map(value -> Objects.toString(value, ""))
                    .toArray()));
            terminal.say("");
            terminal.say(lines.lines());
        }
    }

    /** {@code phase2Calls} becomes "Phase 2 calls". */
    static String heading(String key) {
        return key.substring(0, 1).toUpperCase(Locale.ROOT)
                + key.substring(1).replaceAll("(?<=[a-z])\\d|[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }
}
