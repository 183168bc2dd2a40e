package io.aligateway.cli;

import io.aligateway.drawing.Table;
import io.aligateway.nena.FileLayout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "layouts",
        description = "Lists the built-in layouts, draws one, tries one on a sample, or drafts one from a sample.")
final class LayoutsCommand implements Callable<Integer> {

    private final Terminal terminal;

    private LayoutsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    static CommandLine of(Terminal terminal) {
        return new CommandLine(new LayoutsCommand(terminal))
                .addSubcommand(new LayoutsShow(terminal))
                .addSubcommand(new LayoutsTry(terminal))
                .addSubcommand(new LayoutsDraft(terminal));
    }

    @Override
    public Integer call() throws IOException {
        Table table = new Table("Name", "Description");
        Layouts.names().forEach(name -> table.add(name, Layouts.named(name).description()));
        table.add(FileLayout.NENA_2_1, FileLayout.nena21().description());
        terminal.say(table.lines());
        return Ali.CLEAN;
    }
}
