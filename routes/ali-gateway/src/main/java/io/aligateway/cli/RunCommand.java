package io.aligateway.cli;

import io.aligateway.config.Configuration;
import io.aligateway.console.Login;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs the gateway until SIGTERM or Ctrl-C.")
final class RunCommand implements Callable<Integer> {

    private static final Path DEFAULT_CONFIG = Path.of("config", "gateway.yaml");

    private final Terminal terminal;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "The configuration. Default: config/gateway.yaml, in this folder or else beside the launcher.")
    private @Nullable Path config;

    @Option(names = "--check", description = "Only validate the configuration.")
    private boolean check;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Logging.start();
        Path file = config != null ? config : defaultConfig();
        Configuration configuration = Configuration.read(file, terminal.environment());
        if (check) {
            terminal.say(file + " is valid");
            return Ali.CLEAN;
        }
        try (StopSignal stop = new StopSignal()) {
            try (Service service = Service.start(configuration)) {
                Path password = service.login().file();
                terminal.say("ALI Gateway is ready. Console: " + service.address() + " (user " + Login.USER
                        + (password == null ? ")" : ", password in " + password + ")"));
                stop.await();
            }
            terminal.say("ALI Gateway has stopped.");
        }
        return Ali.CLEAN;
    }

    private static Path defaultConfig() {
        return Files.exists(DEFAULT_CONFIG)
                ? DEFAULT_CONFIG
                : Path.of(System.getProperty("ali.home", "")).resolve(DEFAULT_CONFIG);
    }
}
