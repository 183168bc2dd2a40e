package io.aligateway.cli;

import io.aligateway.control.ControlClient;
import io.aligateway.drawing.Table;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description =
                "Shows the state of each part of the running gateway. The exit status is 1 if there is a problem.")
final class StatusCommand implements Callable<Integer> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    StatusCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> overview;
        try {
            overview = config.gateway(terminal).get("/api/overview");
        } catch (ControlClient.NotRunningException e) {
            terminal.complain(Failures.describe(e));
            return Ali.REJECTED;
        }
        Table table = new Table("Role", "Name", "State", "Since", "Backlog");
        for (Map<?, ?> part : ControlClient.items(overview, "parts")) {
            Function<String, String> text = key -> String.valueOf(part.get(key));
            table.add(
                    text.apply("role"),
                    text.apply("name"),
                    text.apply("state"),
                    TIME.format(Instant.parse(text.apply("since")).atZone(ZoneId.systemDefault())),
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
