package io.aligateway.release;

import io.aligateway.config.Configuration;
import io.aligateway.console.Console;
import io.aligateway.console.access.Login;
import io.aligateway.gateway.Gateway;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Today's gateway with its console, in this process. */
record RunningService(Gateway gateway, Console console) implements AutoCloseable {

    static RunningService start(Path file, Map<String, String> environment) throws IOException {
        Configuration configuration = Configuration.read(file, environment);
        Gateway gateway = Gateway.start(configuration.plan());
        try {
            Login login = Login.of(configuration.console(), configuration.plan().data());
            return new RunningService(
                    gateway,
                    Console.start(
                            configuration.console(),
                            login,
                            gateway,
                            () -> Configuration.readUnchecked(file, environment).plan()));
        } catch (IOException | RuntimeException e) {
            gateway.close();
            throw e;
        }
    }

    @Override
    public void close() {
        gateway.close();
        console.close();
    }
}
