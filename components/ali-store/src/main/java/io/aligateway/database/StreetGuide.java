package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Agencies;
import io.aligateway.msag.Guide;
import io.aligateway.msag.MsagFile;
import io.aligateway.msag.StreetRange;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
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
            "esn",
            "number_prefix");

    /** A file with fewer rows than this share of the last one's is much smaller. */
    private static final double USUAL_SHARE = 0.9;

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
            sql.update("DELETE FROM " + tableOf(file));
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
                                range.esn(),
                                range.numberPrefix()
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
            return sql.update(
                    "INSERT INTO " + tableOf(file) + "_version (archive, loaded_at) VALUES (?, ?)",
                    archive,
                    Timestamps.now());
        });
    }

    /** Why the file may have been cut off, going by what it would replace; null if nothing suggests that. */
    public @Nullable String doubtAbout(MsagFile file) {
        if (file.ending() == MsagFile.Ending.PROVEN) {
            return null;
        }
        long rows = file.ranges().size() + (long) file.zones().size();
        long before = store.read(sql -> sql.first("SELECT COUNT(*) FROM " + tableOf(file), row -> row.getLong(1)))
                .orElseThrow();
        if (rows < USUAL_SHARE * before) {
            return String.format(
                    Locale.ROOT,
                    "the last had %,d rows, this has %,d, and nothing shows that it is whole",
                    before,
                    rows);
        }
        return file.ending() == MsagFile.Ending.WITHIN_ESN ? doubtAboutLastEsn(file.ranges()) : null;
    }

    /** The last ESN is suspect if it is the start of the one that its row had, or is in use nowhere and the start of one that is. */
    private @Nullable String doubtAboutLastEsn(List<StreetRange> ranges) {
        StreetRange last = ranges.get(ranges.size() - 1);
        List<String> candidates = store.read(sql -> sql.list(
                "SELECT esn FROM msag WHERE street = ? AND community = ? AND low = ? AND odd_even = ?",
                row -> row.getString(1),
                last.street(),
                last.community(),
                requireNonNullElse(last.low(), -1L),
                last.oddEven()));
        Set<String> inUse = new TreeSet<>();
        store.read(sql ->
                sql.forEach("SELECT esn FROM msag UNION SELECT esn FROM esn", row -> row.getString(1), inUse::add));
        ranges.subList(0, ranges.size() - 1).forEach(range -> inUse.add(range.esn()));
        return Stream.concat(candidates.stream(), inUse.contains(last.esn()) ? Stream.empty() : inUse.stream())
                .filter(esn -> esn.startsWith(last.esn()) && !candidates.contains(last.esn()))
                .findFirst()
                .map(esn -> "it ends with no line end in the ESN " + last.esn() + ", which may be the start of " + esn)
                .orElse(null);
    }

    /** Whether the guide, or the ESN table if the file holds one, has been replaced after this time. */
    public boolean isReplacedSince(MsagFile file, Instant time) {
        return store.read(sql ->
                        sql.first("SELECT 1 FROM " + tableOf(file) + "_version WHERE loaded_at > ?", row -> true, time))
                .isPresent();
    }

    private static String tableOf(MsagFile file) {
        return file.ranges().isEmpty() ? "esn" : "msag";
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
                        row.getString("esn"),
                        row.getString("number_prefix")))));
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
