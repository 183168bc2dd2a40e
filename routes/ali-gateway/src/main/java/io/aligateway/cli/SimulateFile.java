package io.aligateway.cli;

import io.aligateway.simulation.InventedFile;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "file", description = "Writes a NENA 2.1 file of inserts, with a header and a trailer.")
final class SimulateFile implements Callable<Integer> {

    private final Terminal terminal;

    @Option(
            names = "--records",
            paramLabel = "N",
            description = "The number of data records. Default: ${DEFAULT-VALUE}.")
    private int records = 1000;

    @Option(
            names = "--first",
            paramLabel = "N",
            description =
                    "How many of the invented numbers to pass over, so that several files do not overlap. Default: ${DEFAULT-VALUE}.")
    private int first;

    @Option(names = "--company-id", paramLabel = "ID", description = "Default: ${DEFAULT-VALUE}.")
    private String companyId = "SMPL";

    @Option(names = "--cycle", paramLabel = "N", description = "The header's cycle counter. Default: ${DEFAULT-VALUE}.")
    private int cycle = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
    private @Nullable Path output;

    SimulateFile(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (records < 0 || first < 0 || (long) first + records > InventedFile.NUMBERS) {
            throw new IllegalArgumentException("--first and --records must not be negative, and together at most "
                    + InventedFile.NUMBERS + ": there are no more 555 numbers");
        }
        if (!companyId.matches("[!-~]{1,5}") || cycle < 0 || cycle > 999_999) {
            throw new IllegalArgumentException(
                    "a company id has 1 to 5 characters, and a cycle counter at most 6 digits");
        }
        try (OutputStream out = new BufferedOutputStream(
                output == null ? terminal.out() : new FileOutputStream(output.toFile()), 1 << 16)) {
            new InventedFile(companyId, SimulateCalls.START.toLocalDate(), cycle, seed).write(out, first, records);
        }
        return Ali.CLEAN;
    }
}
