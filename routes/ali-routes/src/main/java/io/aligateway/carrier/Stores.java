package io.aligateway.carrier;

import io.aligateway.database.Database;
import io.aligateway.journal.Journal;
import io.aligateway.part.PartContext;
import java.nio.file.Path;

/**
 * Where the gateway keeps things.
 *
 * @param files the folder of the archive and the return files
 */
public record Stores(Path files, Journal journal, Database database) {

    public static Stores of(PartContext context) {
        return new Stores(context.shared(), context.journal(), context.database());
    }

    /** The archive's folder within that folder. */
    public static Path archiveIn(Path files) {
        return files.resolve("archive");
    }

    Archive archive() {
        return new Archive(archiveIn(files));
    }
}
