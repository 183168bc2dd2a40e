package io.aligateway.carrier;

import io.aligateway.database.Database;
import io.aligateway.journal.Journal;
import java.nio.file.Path;

/**
 * Where the gateway keeps things.
 *
 * @param data the folder of the archive and the return files
 */
public record Stores(Path data, Journal journal, Database database) {

    /** The archive's folder within a data folder. */
    public static Path archiveIn(Path data) {
        return data.resolve("archive");
    }

    Archive archive() {
        return new Archive(archiveIn(data));
    }
}
