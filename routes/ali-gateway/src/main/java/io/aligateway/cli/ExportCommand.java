package io.aligateway.cli;

import io.aligateway.database.Database;
import io.aligateway.database.StoredRecord;
import io.aligateway.gateway.Plan;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.nena.NenaWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes the ALI records as a NENA file that loads again to the same table.")
final class ExportCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
    private @Nullable Path output;

    private long losses;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Plan plan = config.planOfUsedGateway(terminal);
        ConfigOption.audit(
                plan,
                "export",
                output == null ? "standard output" : output.toAbsolutePath().toString());
        try (Database database = Database.open(plan.database());
                NenaWriter file = new NenaWriter(new BufferedOutputStream(
                        output == null ? terminal.out() : Files.newOutputStream(output), 1 << 16))) {
            FileHeader header = FileHeader.of("ALI GATEWAY EXPORT", LocalDate.now(ZoneId.systemDefault()), 1);
            file.write(header);
            database.directory().forEach(stored -> write(stored, file));
            file.write(FileTrailer.closing(header, file.records()));
        }
        if (losses > 0) {
            terminal.complain("warning: " + losses
                    + " values were rounded, respelled or left out, since NENA 2.1 cannot hold them");
        }
        return Ali.CLEAN;
    }

    /** An unlocked record is followed by its unlock. A wireless one goes without its ESN, as 02-501 demands. */
    private void write(StoredRecord stored, NenaWriter file) {
        AliRecord.Builder record = stored.record().toBuilder();
        if (stored.record().isWireless()) {
            record.set(Field.ESN, null);
        }
        try {
            file.write(record.set(Field.FUNCTION, "I").build(), finding -> losses++);
            if (stored.unlockedAt() != null) {
                file.write(record.set(Field.FUNCTION, "U").build());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
