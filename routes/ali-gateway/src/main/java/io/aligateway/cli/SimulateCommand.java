package io.aligateway.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "simulate",
        description =
                "Plays either end of a link, or invents a carrier's file. Every number has 555 in it, and the same seed gives the same data.")
final class SimulateCommand {

    private SimulateCommand() {}

    static CommandLine of(Terminal terminal) {
        return new CommandLine(new SimulateCommand())
                .addSubcommand(new SimulateCalls(terminal))
                .addSubcommand(new SimulateCad(terminal))
                .addSubcommand(new SimulateFile(terminal));
    }
}
