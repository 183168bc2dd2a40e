package io.aligateway.cli;

import io.aligateway.drawing.Table;
import io.aligateway.journal.Audit;
import io.aligateway.journal.Journal;
import io.aligateway.request.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = "Lists who has looked at or changed what, the newest last. It also works while the gateway runs.")
final class AuditCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private TimeSpan span = new TimeSpan();

    @Option(names = "--who", paramLabel = "TEXT", description = "Only by users with this in their names.")
    private @Nullable String who;

    @Option(names = "--action", paramLabel = "ACTION", description = "Only this action, such as resend.")
    private @Nullable String action;

    @Option(names = "--search", paramLabel = "TEXT", description = "Only entries with this in their subjects.")
    private @Nullable String subject;

    @Option(names = "--limit", paramLabel = "N", description = "Default: 50.")
    private int limit = 50;

    AuditCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Request times = new Request(span.values());
        try (Journal journal = Journal.open(config.planOfUsedGateway(terminal).journal())) {
            Audit.Filter filter = new Audit.Filter(who, action, subject, times.since(), times.until());
            List<Map<String, Object>> entries = new ArrayList<>(journal.audit().before(Long.MAX_VALUE, filter, limit));
            Collections.reverse(entries);
            Table table = new Table("Time", "Who", "Action", "Subject");
            entries.forEach(entry -> table.add(
                    LocalTimes.of(entry.get("occurredAt")),
                    "" + entry.get("who"),
                    "" + entry.get("action"),
                    "" + entry.get("subject")));
            terminal.say(entries.isEmpty() ? List.of("There are no such entries.") : table.lines());
            terminal.say(entries.isEmpty() ? journal.audit().notesOn(filter) : List.of());
            terminal.say(
                    entries.size() == limit
                            ? List.of("These are the newest " + limit + "; --limit shows more.")
                            : List.of());
        }
        return Ali.CLEAN;
    }
}
