package io.aligateway.cli;

import io.aligateway.control.ControlClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reload",
        description = "Has the running gateway apply its configuration. What has not changed is not touched.")
final class ReloadCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--check", description = "Only say what would change.")
    private boolean check;

    ReloadCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> answer = config.gateway(terminal).post("/api/reload?check=" + check);
        List<Map<?, ?>> changes = ControlClient.items(answer, "changes");
        boolean complete = Boolean.TRUE.equals(answer.get("complete"));
        terminal.say(changes.stream()
                .map(change -> String.valueOf(change.get("message")))
                .toList());
        terminal.say(changes.isEmpty() ? "Nothing differs from what is running." : summary(complete));
        return complete ? Ali.CLEAN : Ali.REJECTED;
    }

    private String summary(boolean complete) {
        if (check) {
            return "That is what a reload would do. Nothing has been changed.";
        }
        return complete ? "Reloaded." : "Reloaded, except for the lines that say 'not'.";
    }
}
