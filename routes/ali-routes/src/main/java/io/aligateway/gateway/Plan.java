package io.aligateway.gateway;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.MsagRoute;
import io.aligateway.carrier.Stores;
import io.aligateway.feed.Feed;
import io.aligateway.housekeeping.Retention;
import io.aligateway.service.AliService;
import io.aligateway.service.DynamicRoutes;
import io.aligateway.sftp.SftpServer;
import io.aligateway.sink.Sink;
import io.aligateway.sql.JdbcAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a gateway is to run.
 *
 * @param data the folder of the journal, which is this gateway's alone
 * @param shared the folder of the archive and the return files, which the gateways on one database have in common
 * @param database what users query
 * @param routes the folder of the user's own Camel routes, which need not exist
 */
public record Plan(
        Path data,
        Path shared,
        JdbcAddress database,
        List<Feed> feeds,
        List<Carrier> carriers,
        List<Sink> sinks,
        Path routes,
        Plan.AliDatabase aliDatabase,
        Retention retention) {

    /** What makes the gateway an ALI database, besides its carriers. A null part is off. */
    public record AliDatabase(
            SftpServer.@Nullable Settings sftp,
            MsagRoute.@Nullable Settings msag,
            DynamicRoutes.Settings dynamic,
            List<AliService> services) {}

    public Path journal() {
        return data.resolve("journal.db");
    }

    public Path archive() {
        return Stores.archiveIn(shared);
    }

    public Optional<Feed> feed(String name) {
        return feeds.stream().filter(feed -> feed.name().equals(name)).findFirst();
    }

    public Optional<Carrier> carrier(String name) {
        return carriers.stream().filter(carrier -> carrier.name().equals(name)).findFirst();
    }
}
