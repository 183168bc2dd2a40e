package io.aligateway.cli;

import io.aligateway.database.Database;
import io.aligateway.database.RecordQuery;
import io.aligateway.database.RecordSearch;
import io.aligateway.gateway.Plan;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lookup",
        description =
                "Prints a number's record as JSON, or its history, or the records that a search finds, or the stranded unlocks.")
final class LookupCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Parameters(paramLabel = "NUMBER", arity = "0..1", description = "Ten digits, with any punctuation.")
    private @Nullable String number;

    @Option(
            names = "--history",
            description = "Print every change of the number, oldest first, with its file and record.")
    private boolean history;

    @Option(
            names = "--stranded",
            description = "Print the records that were unlocked more than 7 days ago and never migrated.")
    private boolean stranded;

    @Option(names = "--name", paramLabel = "WORDS", description = "Search by the customer's name.")
    private @Nullable String name;

    @Option(names = "--address", paramLabel = "WORDS", description = "Search by any words of the address.")
    private @Nullable String address;

    @Option(names = "--esn", paramLabel = "ESN", description = "Search by the emergency service zone.")
    private @Nullable String esn;

    @Option(names = "--company", paramLabel = "ID", description = "Search by the company id.")
    private @Nullable String company;

    @Option(names = "--limit", paramLabel = "N", description = "The most records that a search prints. Default: 50.")
    private int limit = 50;

    LookupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        RecordQuery query = new RecordQuery(null, name, address, esn, company);
        if (Stream.of(number != null, stranded, !query.inWords().isEmpty())
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new IllegalArgumentException(
                    "give a number, or --stranded, or any of --name, --address, --esn and --company");
        }
        return number != null || stranded ? lookUp() : search(query);
    }

    private int search(RecordQuery query) throws IOException {
        if (limit < 1) {
            throw new IllegalArgumentException("--limit must be at least 1");
        }
        Plan plan = config.planOfUsedGateway(terminal);
        ConfigOption.audit(plan, "search-records", query.inWords());
        try (Database database = Database.open(plan.database())) {
            RecordSearch.Result found = database.recordSearch().find(query, "", Math.max(limit + 1, limit));
            terminal.say(found.records().stream()
                    .limit(limit)
                    .map(record -> Trees.write(record.toTree()))
                    .toList());
            if (found.records().isEmpty() || found.records().size() > limit) {
                terminal.complain(
                        found.records().isEmpty()
                                ? "no record matches"
                                : "these are the first " + limit + "; --limit shows more");
            }
            if (found.unsearched() > 0) {
                terminal.complain("warning: the search index lacks " + found.unsearched()
                        + " changes, so records may be missing; a running gateway catches up by itself");
            }
            return found.records().isEmpty() ? Ali.REJECTED : Ali.CLEAN;
        }
    }

    private int lookUp() throws IOException {
        List<String> lines = new ArrayList<>();
        Plan plan = config.planOfUsedGateway(terminal);
        ConfigOption.audit(
                plan,
                history ? "lookup-history" : stranded ? "lookup-stranded" : "lookup",
                number == null ? "" : PhoneNumbers.require(number));
        try (Database database = Database.open(plan.database())) {
            if (number == null) {
                database.directory().forEachStranded(record -> lines.add(Trees.write(record.toTree())));
            } else if (history) {
                database.history()
                        .of(PhoneNumbers.require(number))
                        .forEach(change -> lines.add(change.toEvent().json()));
            } else {
                database.directory()
                        .find(PhoneNumbers.require(number))
                        .ifPresent(record -> lines.add(Trees.write(record.toTree())));
            }
        }
        terminal.say(lines);
        if (lines.isEmpty()) {
            terminal.complain(stranded ? "no unlock is stranded" : "there is no record of " + number);
        }
        return lines.isEmpty() && !stranded ? Ali.REJECTED : Ali.CLEAN;
    }
}
