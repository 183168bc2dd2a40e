package io.aligateway.cli;

import io.aligateway.control.ControlClient;
import io.aligateway.drawing.Table;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description =
                "Shows the state of each part of the running gateway, or all about one. The exit status is 1 if there is a problem.")
final class StatusCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private PartName one = new PartName();

    @Option(names = "--bytes", description = "Show the last bytes on the part's link, in both directions.")
    private boolean bytes;

    StatusCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        ControlClient gateway = config.gateway(terminal);
        try {
            if (bytes) {
                terminal.say(PartSheet.bytes(ControlClient.items(gateway.get(one.path() + "/bytes"), "items")));
                return Ali.CLEAN;
            }
            return one.isGiven() ? showPart(gateway.get(one.path())) : showAll(gateway.get("/api/overview"));
        } catch (ControlClient.NotRunningException e) {
            terminal.complain(Failures.describe(e));
            return Ali.REJECTED;
        }
    }

    private int showPart(Map<String, Object> part) throws IOException {
        terminal.say(PartSheet.of(part));
        return part.containsKey("problem") ? Ali.REJECTED : Ali.CLEAN;
    }

    private int showAll(Map<String, Object> overview) throws IOException {
        Table table = new Table("Role", "Name", "State", "Since", "Backlog");
        for (Map<?, ?> part : ControlClient.items(overview, "parts")) {
            Function<String, String> text = key -> String.valueOf(part.get(key));
            table.add(
                    text.apply("role"),
                    text.apply("name"),
                    text.apply("state"),
                    LocalTimes.of(part.get("since")),
                    text.apply("backlog"));
        }
        terminal.say(table.lines());
        List<String> problems = ControlClient.items(overview, "problems").stream()
                .map(problem -> problem.get("message") + ".")
                .toList();
        terminal.say("");
        terminal.say(problems.isEmpty() ? List.of("Every part is up.") : problems);
        if (overview.get("openErrors") instanceof BigDecimal open && open.signum() > 0) {
            terminal.say("Open errors: " + open + ". 'ali errors list' shows them.");
        }
        return problems.isEmpty() ? Ali.CLEAN : Ali.REJECTED;
    }
}
