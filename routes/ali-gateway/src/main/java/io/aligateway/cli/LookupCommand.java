package io.aligateway.cli;

import io.aligateway.database.Database;
import io.aligateway.drawing.PhoneNumbers;
import io.aligateway.gateway.Plan;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "lookup", description = "Prints a number's record as JSON, or its history, or the stranded unlocks.")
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

    LookupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if ((number == null) != stranded) {
            throw new IllegalArgumentException("give a number, or --stranded");
        }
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
