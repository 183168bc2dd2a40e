package io.aligateway.gateway;

import io.aligateway.alarm.AlarmSettings;
import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.ChangesPart;
import io.aligateway.carrier.MsagInbox;
import io.aligateway.carrier.RecordSearchPart;
import io.aligateway.carrier.Stores;
import io.aligateway.errors.ErrorChannelPart;
import io.aligateway.feed.DatabasePart;
import io.aligateway.feed.Feed;
import io.aligateway.held.HeldSettings;
import io.aligateway.housekeeping.JournalPart;
import io.aligateway.housekeeping.Retention;
import io.aligateway.model.Kind;
import io.aligateway.part.Parts;
import io.aligateway.part.Settings;
import io.aligateway.service.AliService;
import io.aligateway.service.DynamicSettings;
import io.aligateway.sftp.SftpSettings;
import io.aligateway.sink.Sink;
import io.aligateway.sql.JdbcAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a gateway is to run.
 *
 * @param data the folder of the journal, which is this gateway's alone
 * @param shared the folder of the archive and the return files, which the gateways on one database have in common
 * @param database what users query
 * @param routes the folder of the user's own Camel routes, which need not exist
 * @param alarms null if nobody is to be told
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
        Retention retention,
        @Nullable AlarmSettings alarms) {

    /** What makes the gateway an ALI database, besides its carriers. A null part is off. */
    public record AliDatabase(
            @Nullable SftpSettings sftp,
            @Nullable MsagInbox msag,
            DynamicSettings dynamic,
            List<AliService> services,
            @Nullable HeldSettings held) {}

    /** The settings of every part but the user's own routes, which are read from their folder. */
    List<Settings> parts() {
        List<Settings> parts = new ArrayList<>(List.of(
                JournalPart.SETTINGS,
                ErrorChannelPart.SETTINGS,
                DatabasePart.SETTINGS,
                aliDatabase.dynamic(),
                RecordSearchPart.SETTINGS));
        if (sinks.stream().anyMatch(sink -> sink.kinds().contains(Kind.NENA.key()))) {
            parts.add(ChangesPart.SETTINGS);
        }
        if (!retention.equals(Retention.FOR_EVER)) {
            parts.add(retention);
        }
        Stream.of(aliDatabase.sftp(), aliDatabase.msag(), aliDatabase.held(), alarms)
                .filter(Objects::nonNull)
                .forEach(parts::add);
        Stream.of(feeds, carriers, sinks, aliDatabase.services()).forEach(parts::addAll);
        return parts;
    }

    /** This plan's stores, with the settings that these parts are running with. */
    Plan asRunBy(Parts running) {
        return new Plan(
                data,
                shared,
                database,
                running.settings(Feed.class),
                running.settings(Carrier.class),
                running.settings(Sink.class),
                routes,
                new AliDatabase(
                        running.settings(SftpSettings.class).stream()
                                .findFirst()
                                .orElse(null),
                        running.settings(MsagInbox.class).stream().findFirst().orElse(null),
                        running.settings(DynamicSettings.class).get(0),
                        running.settings(AliService.class),
                        running.settings(HeldSettings.class).stream()
                                .findFirst()
                                .orElse(null)),
                running.settings(Retention.class).stream().findFirst().orElse(Retention.FOR_EVER),
                running.settings(AlarmSettings.class).stream().findFirst().orElse(null));
    }

    /** The keys that differ in the other plan, and that a gateway reads only when it starts. What lies in {@code data} by default goes with that. */
    List<String> needingRestart(Plan other) {
        List<String> keys = new ArrayList<>();
        if (!data.equals(other.data)) {
            keys.add("data");
        }
        if (!shared.equals(other.shared) && !(shared.equals(data) && other.shared.equals(other.data))) {
            keys.add("shared");
        }
        if (!database.equals(other.database) && !(hasOwnDatabase() && other.hasOwnDatabase())) {
            keys.add("database");
        }
        return keys;
    }

    private boolean hasOwnDatabase() {
        return database.equals(JdbcAddress.of(data.resolve("ali.db")));
    }

    public Path journal() {
        return data.resolve("journal.db");
    }

    public Path archive() {
        return Stores.archiveIn(shared);
    }

    public List<String> sinkNames() {
        return sinks.stream().map(Sink::name).toList();
    }

    public Optional<Feed> feed(String name) {
        return feeds.stream().filter(feed -> feed.name().equals(name)).findFirst();
    }

    public Optional<Carrier> carrier(String name) {
        return carriers.stream().filter(carrier -> carrier.name().equals(name)).findFirst();
    }

    public List<String> feedNames() {
        return feeds().stream().map(Feed::name).toList();
    }
}
