package io.aligateway.release;

import io.aligateway.config.Configuration;
import io.aligateway.console.Console;
import io.aligateway.console.api.Api;
import io.aligateway.gateway.Difference;
import io.aligateway.gateway.Gateway;
import io.aligateway.gateway.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Today's gateway with its console, in this process. */
record RunningService(Gateway gateway, Console console) implements AutoCloseable {
    static RunningService start(Path file, Map<String, String> environment) throws IOException {
        Configuration configuration = Configuration.read(file, environment);
        Gateway gateway = Gateway.start(configuration.plan());
        try {
            return new RunningService(
                    gateway, Console.start(configuration.console(), gateway, new NeverReloaded(file, environment)));
        } catch (IOException | RuntimeException e) {
            gateway.close();
            throw e;
        }
    }

    private record NeverReloaded(Path file, Map<String, String> environment) implements Api.ConfigurationFile {
        @Override
        public Plan read() {
            return Configuration.readUnchecked(file, environment).plan();
        }

        @Override
        public List<Difference> reload(String who) {
            return List.of();
        }

        @Override
        public List<Difference> compare() {
            return List.of();
        }
    }

    @Override
    public void close() {
        gateway.close();
        console.close();
    }
}
