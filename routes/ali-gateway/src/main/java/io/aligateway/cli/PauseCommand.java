package io.aligateway.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "pause",
        description = "Pauses a part of the running gateway until it is resumed, also across restarts. Its work waits.")
final class PauseCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private PartName part = new PartName();

    PauseCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> answer = config.gateway(terminal).post(part.path() + "/pause");
        terminal.say(List.of(
                part + (Boolean.TRUE.equals(answer.get("changed")) ? " is paused." : " was paused already."),
                answer.get("problem") + "."));
        return Ali.CLEAN;
    }
}
