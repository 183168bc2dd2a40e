package io.aligateway.cli;

import io.aligateway.config.Configuration;
import io.aligateway.console.Console;
import io.aligateway.console.access.Login;
import io.aligateway.gateway.Gateway;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The gateway with its console, running until the process is told to stop. */
final class Service implements AutoCloseable {

    private final Gateway gateway;
    private final Console console;
    private final Login login;

    private Service(Gateway gateway, Console console, Login login) {
        this.gateway = gateway;
        this.console = console;
        this.login = login;
    }

    /** The routes start first, so that feeds are answered while the slower console is still coming up. */
    static Service start(Path file, Map<String, String> environment) throws IOException {
        Configuration configuration = Configuration.read(file, environment);
        Gateway gateway = Gateway.start(configuration.plan());
        try {
            Login login = Login.of(configuration.console(), configuration.plan().data());
            return new Service(
                    gateway,
                    Console.start(
                            configuration.console(),
                            login,
                            gateway,
                            () -> Configuration.readUnchecked(file, environment).plan()),
                    login);
        } catch (IOException | RuntimeException e) {
            gateway.close();
            throw e;
        }
    }

    String address() {
        return console.address();
    }

    Login login() {
        return login;
    }

    @Override
    public void close() {
        gateway.close();
        console.close();
    }
}
