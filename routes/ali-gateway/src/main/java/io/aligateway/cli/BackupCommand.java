package io.aligateway.cli;

import io.aligateway.carrier.Stores;
import io.aligateway.database.Database;
import io.aligateway.gateway.Plan;
import io.aligateway.housekeeping.Backup;
import io.aligateway.journal.Journal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copies the gateway's data into a new folder, also while it runs.")
final class BackupCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Parameters(paramLabel = "FOLDER", description = "It must not exist yet.")
    private Path target = Path.of("");

    BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Plan plan = config.planOfUsedGateway(terminal);
        Path folder = target.toAbsolutePath().normalize();
        if (folder.startsWith(plan.data()) || folder.startsWith(plan.shared())) {
            throw new IllegalArgumentException("a backup must lie outside the "
                    + (folder.startsWith(plan.data())
                            ? "data folder " + plan.data()
                            : "shared folder " + plan.shared()));
        }

        try (Journal journal = Journal.open(plan.journal());
                Database database = Database.open(plan.database())) {
            ConfigOption.audit(journal, "backup", folder.toString());
            Backup.write(plan.data(), new Stores(plan.shared(), journal, database), folder);
        }
        terminal.say("The backup is in " + folder + ". To restore it, stop the gateway and put it in the place of "
                + plan.data() + ".");
        if (!plan.shared().equals(plan.data())) {
            terminal.say("Its folders archive and returns belong into " + plan.shared() + ".");
        }
        if (plan.database().sqliteFile() == null) {
            terminal.say("The database is not in it. Back up " + plan.database() + " now, with pg_dump.");
        }
        return Ali.CLEAN;
    }
}
