package io.aligateway.cli;

import io.aligateway.config.Configuration;
import io.aligateway.console.access.Login;
import io.aligateway.gateway.EndpointCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs the gateway until SIGTERM or Ctrl-C. SIGHUP reloads its configuration.")
final class RunCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--check", description = "Only validate the configuration.")
    private boolean check;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Logging.start();
        Path file = config.file();
        if (check) {
            EndpointCheck.usersRoutes(
                    Configuration.read(file, terminal.environment()).plan().routes());
            terminal.say(file + " is valid");
            return Ali.CLEAN;
        }
        try (StopSignal stop = new StopSignal();
                HangUpSignal hangUp = new HangUpSignal()) {
            try (Service service = Service.start(file, terminal.environment())) {
                Path password = service.login().file();
                terminal.say("ALI Gateway is ready. Console: " + service.address() + " (user " + Login.USER
                        + (password == null ? ")" : ", password in " + password + ")"));
                hangUp.reload(service);
                stop.await();
            }
            terminal.say("ALI Gateway has stopped.");
        }
        return Ali.CLEAN;
    }
}
