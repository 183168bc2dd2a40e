package io.aligateway.cli;

import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "skip",
        description =
                "Gives up the one message that blocks a sink. It goes to the error channel, from where it can be replayed.")
final class SkipCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--sink", required = true, paramLabel = "NAME", description = "The sink that is blocked.")
    private String sink = "";

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "Skip only if this is the message that blocks it, as 'ali status sink NAME' shows it.")
    private @Nullable String id;

    SkipCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> skipped =
                config.gateway(terminal).post(PartName.path("sink", sink) + "/skip", Trees.of("id", id));
        terminal.say(List.of(
                "Skipped the message " + skipped.get("id") + " of " + LocalTimes.of(skipped.get("receivedAt"))
                        + ", which failed with: " + skipped.get("cause"),
                "'ali errors list --code skipped' shows it."));
        return Ali.CLEAN;
    }
}
