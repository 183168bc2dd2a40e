package io.aligateway.part;

import io.aligateway.backlog.Signal;
import io.aligateway.database.Database;
import io.aligateway.journal.Journal;
import io.aligateway.sql.JdbcAddress;
import java.nio.file.Path;
import org.apache.camel.impl.DefaultCamelContext;

/**
 * What the parts of one gateway share.
 *
 * @param data this gateway's own folder
 * @param shared the folder of the archive and the return files
 * @param afterCrash whether the last gateway on this folder was killed, or lost its power
 * @param events raised when the journal has new events
 * @param loaded raised when a batch of records has been applied, or a file reported on
 */
public record PartContext(
        DefaultCamelContext camel,
        Path data,
        Path shared,
        boolean afterCrash,
        Journal journal,
        JdbcAddress databaseAddress,
        Database database,
        StoreHealth health,
        Parts parts,
        Announcer announcer,
        Signal events,
        Signal loaded) {}
