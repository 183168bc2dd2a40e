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

    Archive archive() {
        return new Archive(data.resolve("archive"));
    }
}
