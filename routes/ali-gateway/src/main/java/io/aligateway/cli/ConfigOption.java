package io.aligateway.cli;

import io.aligateway.config.Configuration;
import io.aligateway.control.ControlClient;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.Audit;
import io.aligateway.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How a command is told which gateway it is about. */
final class ConfigOption {

    private static final Path DEFAULT = Path.of("config", "gateway.yaml");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description =
                    "The configuration. Default: config/gateway.yaml, in this folder or else beside the launcher.")
    private @Nullable Path given;

    Path file() {
        if (given != null) {
            return given;
        }
        return Files.exists(DEFAULT)
                ? DEFAULT
                : Path.of(System.getProperty("ali.home", "")).resolve(DEFAULT);
    }

    /** The way to the gateway that runs the file. */
    ControlClient gateway(Terminal terminal) {
        return new ControlClient(file(), terminal.environment());
    }

    /** Enters a command in the audit, under the name of the system's user. */
    static void audit(Journal journal, String action, String subject) {
        journal.audit().add(Audit.commandLineUser(System.getProperty("user.name")), action, subject);
    }

    static void audit(Plan plan, String action, String subject) {
        try (Journal journal = Journal.open(plan.journal())) {
            audit(journal, action, subject);
        }
    }

    /** The plan of a gateway that has run before, whether or not it is running now. */
    Plan planOfUsedGateway(Terminal terminal) throws IOException {
        Logging.start();
        Plan plan = Configuration.readUnchecked(file(), terminal.environment()).plan();
        if (!Files.exists(plan.journal())) {
            throw new IOException(
                    "there is no journal at " + plan.journal() + "; has the gateway run with this configuration?");
        }
        return plan;
    }
}
