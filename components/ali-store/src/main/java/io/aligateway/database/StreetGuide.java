package io.aligateway.database;

import io.aligateway.model.Agencies;
import io.aligateway.msag.Guide;
import io.aligateway.msag.MsagFile;
import io.aligateway.msag.StreetRange;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables {@code msag} and {@code esn}. Each is replaced whole, in one transaction. */
public final class StreetGuide {

    private static final List<String> RANGE = List.of(
            "prefix_directional",
            "street",
            "street_suffix",
            "post_directional",
            "community",
            "state",
            "low",
            "high",
            "odd_even",
            "esn");

    private final Store store;
    private Guide guide = new Guide(List.of());
    private long version;

    StreetGuide(Store store) {
        this.store = store;
    }

    /** Replaces the guide or the ESN table, whichever the file holds. */
    public void replace(MsagFile file, String archive) {
        store.write(sql -> {
            sql.takeTurn("msag");
            sql.update(file.ranges().isEmpty() ? "DELETE FROM esn" : "DELETE FROM msag");
            sql.insert(
                    "msag",
                    RANGE,
                    file.ranges().stream()
                            .map(range -> new @Nullable Object[] {
                                range.prefixDirectional(),
                                range.street(),
                                range.streetSuffix(),
                                range.postDirectional(),
                                range.community(),
                                range.state(),
                                range.low(),
                                range.high(),
                                range.oddEven(),
                                range.esn()
                            })
                            .toList());
            for (Map.Entry<String, Agencies> zone : file.zones().entrySet()) {
                Agencies agencies = zone.getValue();
                sql.update(
                        "INSERT INTO esn VALUES (?, ?, ?, ?, ?)",
                        zone.getKey(),
                        agencies.psap(),
                        agencies.police(),
                        agencies.fire(),
                        agencies.ems());
            }
            return file.ranges().isEmpty()
                    ? 0
                    : sql.update(
                            "INSERT INTO msag_version (archive, loaded_at) VALUES (?, ?)", archive, Timestamps.now());
        });
    }

    /** The newest guide, which is empty while there is none. All carriers share one copy in memory. */
    public synchronized Guide current() {
        long newest = store.read(
                        sql -> sql.first("SELECT COALESCE(MAX(seq), 0) FROM msag_version", row -> row.getLong(1)))
                .orElseThrow();
        guide = newest == version ? guide : load();
        version = newest;
        return guide;
    }

    private Guide load() {
        return new Guide(store.stream(sql -> sql.list(
                "SELECT * FROM msag",
                row -> new StreetRange(
                        row.getString("prefix_directional"),
                        row.getString("street"),
                        row.getString("street_suffix"),
                        row.getString("post_directional"),
                        row.getString("community"),
                        row.getString("state"),
                        Session.nullableLong(row, "low"),
                        Session.nullableLong(row, "high"),
                        row.getString("odd_even"),
                        row.getString("esn")))));
    }

    public Optional<Agencies> agencies(String esn) {
        return store.read(sql -> sql.first(
                "SELECT * FROM esn WHERE esn = ?",
                row -> new Agencies(
                        row.getString("psap"),
                        row.getString("police"),
                        row.getString("fire"),
                        row.getString("ems"),
                        null),
                esn));
    }
}
