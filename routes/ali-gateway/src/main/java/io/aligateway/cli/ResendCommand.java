package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.control.ControlClient;
import io.aligateway.tree.Trees;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "resend",
        description =
                "Sends a sink the messages of a past time span, or of one call, again. It shows their count first, and on a terminal it asks.")
final class ResendCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private TimeSpan span = new TimeSpan();

    @Option(names = "--sink", required = true, paramLabel = "NAME", description = "The sink that gets them.")
    private String sink = "";

    @Option(
            names = "--call",
            paramLabel = "ID",
            description = "In place of a time span: every screen of the call that has a screen with this id.")
    private @Nullable String call;

    @Option(names = "--check", description = "Only count.")
    private boolean check;

    @Option(names = "--yes", description = "Do not ask.")
    private boolean yes;

    @Option(names = "--cancel", description = "Stop what is being resent to the sink.")
    private boolean cancel;

    ResendCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        ControlClient gateway = config.gateway(terminal);
        String path = PartName.path("sink", sink) + "/resend";
        if (cancel) {
            terminal.say("Cancelled. Messages that are not resent: "
                    + gateway.post(path + "/cancel").get("count") + ".");
            return Ali.CLEAN;
        }
        Map<String, Object> asked = span.values();
        asked.putAll(Trees.of("call", call, "check", true));
        Map<String, Object> counted = gateway.post(path, asked);
        String count = String.valueOf(counted.get("count"));
        terminal.say(count + (count.equals("1") ? " message" : " messages") + " for the sink " + sink + ", from "
                + LocalTimes.of(counted.get("since")) + " until " + LocalTimes.of(counted.get("until")) + ".");
        terminal.say(((List<?>) counted.getOrDefault("notes", List.of()))
                .stream().map(String::valueOf).toList());
        if (check || count.equals("0") || !isConfirmed()) {
            terminal.say("Nothing is resent.");
            return check || count.equals("0") ? Ali.CLEAN : Ali.REJECTED;
        }
        // The times that were counted, since a span such as 1h has moved on meanwhile.
        Map<String, Object> started = gateway.post(
                path,
                call != null
                        ? Trees.of("call", call)
                        : Trees.of("since", counted.get("since"), "until", counted.get("until")));
        terminal.say("Resending " + started.get("count") + ", between live messages. 'ali status sink " + sink
                + "' shows how far it is.");
        return Ali.CLEAN;
    }

    private boolean isConfirmed() throws IOException {
        if (yes || !terminal.watched()) {
            return true;
        }
        terminal.err().print("Resend them? [y/N] ");
        terminal.err().flush();
        return requireNonNullElse(new BufferedReader(new InputStreamReader(terminal.in(), UTF_8)).readLine(), "")
                .strip()
                .matches("(?i)y(es)?");
    }
}
