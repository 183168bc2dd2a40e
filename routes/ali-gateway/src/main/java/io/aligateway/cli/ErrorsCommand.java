package io.aligateway.cli;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.drawing.Drawing;
import io.aligateway.drawing.Table;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.replay.Evidence;
import io.aligateway.replay.Replay;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "errors",
        description =
                "Lists, shows, replays or dismisses the entries of the error channel, also while the gateway runs.")
final class ErrorsCommand implements Callable<Integer> {

    private static final int LISTED = 50;

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(
            names = "--source",
            paramLabel = "NAME",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Only the entries of this feed, carrier or sink.")
    private @Nullable String source;

    @Option(
            names = "--code",
            paramLabel = "CODE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Only the entries with this code.")
    private @Nullable String code;

    private interface Action {
        /** Returns how many of the entries it succeeded with. */
        int apply(List<ErrorEntry> entries) throws IOException;
    }

    ErrorsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        return list(LISTED, false, false);
    }

    @Command(name = "list", description = "Lists the open entries, the newest last.")
    int list(
            @Option(
                            names = "--limit",
                            paramLabel = "N",
                            defaultValue = "" + LISTED,
                            description = "Default: ${DEFAULT-VALUE}.")
                    int limit,
            @Option(names = "--resolved", description = "Also those that were replayed or dismissed.") boolean resolved,
            @Option(names = "--json", description = "One JSON line for each, with its raw bytes in Base64.")
                    boolean json)
            throws IOException {
        try (Journal journal = Journal.open(config.planOfUsedGateway(terminal).journal())) {
            List<ErrorEntry> entries = new ArrayList<>(
                    journal.errors().before(Long.MAX_VALUE, new ErrorChannel.Filter(source, code, resolved), limit));
            Collections.reverse(entries);
            Table table = new Table("Number", "Time", "Source", "Code", "Cause");
            entries.forEach(entry -> table.add(
                    entry.number(),
                    Timestamps.text(entry.occurredAt()),
                    entry.sourceType() + " " + entry.source(),
                    entry.rejection().code(),
                    (entry.resolution() == null ? "" : "(" + entry.resolution() + ") ")
                            + entry.rejection().message()));
            if (json) {
                ConfigOption.audit(journal, "export-errors", entries.size() + " entries");
                terminal.say(entries.stream()
                        .map(entry -> Trees.write(entry.toTree()))
                        .toList());
            } else {
                terminal.say(entries.isEmpty() ? List.of("There are no such errors.") : table.lines());
                terminal.say(
                        entries.size() == limit
                                ? List.of("These are the newest " + limit + "; --limit shows more.")
                                : List.of());
            }
        }
        return Ali.CLEAN;
    }

    @Command(name = "show", description = "Shows an entry's raw bytes under a ruler, with the fault marked.")
    int show(@Parameters(paramLabel = "NUMBER", description = "As in the list.") long number) throws IOException {
        Plan plan = config.planOfUsedGateway(terminal);
        try (Journal journal = Journal.open(plan.journal())) {
            ErrorEntry entry = find(journal, number);
            ConfigOption.audit(journal, "view-error", "" + number);
            Table facts = new Table(
                    "Error", entry.number() + (entry.resolution() == null ? "" : " (" + entry.resolution() + ")"));
            facts.add("Time", Timestamps.text(entry.occurredAt()));
            facts.add("Source", entry.sourceType() + " " + entry.source() + ", " + entry.origin());
            facts.add("Code", entry.rejection().code());
            facts.add("Cause", entry.rejection().message());
            terminal.say(facts.lines());
            terminal.say("");
            terminal.say(
                    entry.raw().length == 0
                            ? List.of(
                                    entry.sourceType().equals("upload")
                                            ? "Nothing of it was taken."
                                            : "The file is " + plan.archive().resolve(entry.origin()))
                            : Drawing.whole(Evidence.of(entry, plan)));
        }
        return Ali.CLEAN;
    }

    @Command(
            name = "replay",
            description = "Tries entries again, with the layouts and rules that the configuration has now.")
    int replay(
            @Parameters(paramLabel = "NUMBER", arity = "0..*", description = "As in the list.") @Nullable
                    List<Long> numbers,
            @Option(names = "--all", description = "Every open entry.") boolean all)
            throws IOException {
        Plan plan = config.planOfUsedGateway(terminal);
        try (Journal journal = Journal.open(plan.journal())) {
            return forEach(journal, numbers, all, "Replayed", entries -> {
                List<Replay.Result> failed = new Replay(plan, journal)
                        .of(entries).stream()
                                .filter(result -> result.obstacle() != null)
                                .toList();
                failed.forEach(result -> terminal.complain(
                        "error " + result.entry().number() + " is not replayed: " + result.obstacle()));
                return entries.size() - failed.size();
            });
        }
    }

    @Command(name = "dismiss", description = "Closes entries without trying them again. They keep their bytes.")
    int dismiss(
            @Parameters(paramLabel = "NUMBER", arity = "0..*", description = "As in the list.") @Nullable
                    List<Long> numbers,
            @Option(names = "--all", description = "Every open entry.") boolean all)
            throws IOException {
        try (Journal journal = Journal.open(config.planOfUsedGateway(terminal).journal())) {
            return forEach(
                    journal,
                    numbers,
                    all,
                    "Dismissed",
                    entries -> journal.errors().resolve(entries, "dismissed"));
        }
    }

    private int forEach(Journal journal, @Nullable List<Long> numbers, boolean all, String verb, Action action)
            throws IOException {
        if ((numbers != null) == (all || source != null || code != null)) {
            throw new IllegalArgumentException(
                    "say which entries: by their numbers, or else with --source, --code or --all");
        }
        Iterable<List<ErrorEntry>> pages = numbers != null
                ? List.of(numbers.stream()
                        .distinct()
                        .map(number -> find(journal, number))
                        .toList())
                : journal.errors().pages(new ErrorChannel.Filter(source, code, false));
        ConfigOption.audit(
                journal,
                verb.toLowerCase(Locale.ROOT).replaceFirst("ed$", ""),
                numbers != null
                        ? "errors " + numbers
                        : "errors of " + requireNonNullElse(source, "any source") + " with "
                                + requireNonNullElse(code, "any code"));
        long chosen = 0;
        long done = 0;
        for (List<ErrorEntry> page : pages) {
            chosen += page.size();
            done += action.apply(page);
        }
        terminal.say(verb + " " + done + " of " + chosen + ".");
        return done == chosen ? Ali.CLEAN : Ali.REJECTED;
    }

    private static ErrorEntry find(Journal journal, long number) {
        return journal.errors()
                .find(number)
                .orElseThrow(() -> new IllegalArgumentException("there is no error " + number));
    }
}
