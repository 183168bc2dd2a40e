package io.aligateway.cli;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "resume", description = "Lets a paused part go on, with the work that has waited.")
final class ResumeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Mixin
    private PartName part = new PartName();

    ResumeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> answer = config.gateway(terminal).post(part.path() + "/resume");
        terminal.say(part + (Boolean.TRUE.equals(answer.get("changed")) ? " is resumed." : " was not paused."));
        terminal.say(Stream.ofNullable(answer.get("problem"))
                .map(problem -> problem + ".")
                .toList());
        return Ali.CLEAN;
    }
}
