package io.aligateway.cli;

import io.aligateway.console.access.Login;
import io.aligateway.demo.Demo;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs a gateway with invented calls and carrier files, until Ctrl-C.")
final class DemoCommand implements Callable<Integer> {

    private static final int USUAL_PORT = 8911;
    private static final Duration PAUSE = Duration.ofMillis(700);

    private final Terminal terminal;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The console's port. Default: 8911, or a free one if that is taken.")
    private @Nullable Integer port;

    DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Logging.start();
        try (StopSignal stop = new StopSignal();
                Demo demo = Demo.create(port != null ? port : Demo.freePort(USUAL_PORT));
                Service service = Service.start(demo.configuration(), terminal.environment())) {
            if (stop.isRequested()) {
                return Ali.CLEAN;
            }
            List<String> story = new ArrayList<>();
            demo.tellStory(
                    URI.create(service.address()), Login.USER, service.login().password(), story::add);
            terminal.say(story);
            terminal.say("""

                    ALI Gateway demo is ready, with invented calls and carrier files.

                      Console   %s
                      User      %s
                      Password  %s
                      Files     %s

                    Ctrl-C stops the demo and removes its files.
                    """.formatted(
                            service.address(),
                            Login.USER,
                            service.login().password(),
                            demo.configuration().getParent()));
            do {
                demo.step();
            } while (!stop.await(PAUSE));
        }
        return Ali.CLEAN;
    }
}
