package io.aligateway.calls;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.database.Database;
import io.aligateway.database.StoredScreens;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Csv;
import io.aligateway.tree.Trees;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the calls that began in a span of time. A call counts once, however many screens it had. */
public final class CallReport {
    /** The names of its tables. */
    public static final List<String> TABLES = List.of("summary", "hour", "day", "class", "carrier", "uncertainty");

    private static final Duration USUAL_SPAN = Duration.ofDays(7);
    private static final int HOURS = 24;
    private static final int MAX_EMPTY_DAYS = 400;
    private static final int[] METRES = {10, 25, 50, 100, 300, 1000};

    /** The calls of one row. */
    private static final class Tally {
        long calls;
        long wireless;
        long phase2;

        Map<String, @Nullable Object> row(String key, Object value) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put(key, value);
            row.putAll(Trees.of("calls", calls, "wirelessCalls", wireless, "phase2Calls", phase2));
            row.put("phase2Percent", percent(phase2, wireless));
            return row;
        }
    }

    private final Instant since;
    private final Instant until;
    private final ZoneId zone;
    private final Tally all = new Tally();
    private final SortedMap<Integer, Tally> byHour = new TreeMap<>();
    private final SortedMap<LocalDate, Tally> byDay = new TreeMap<>();
    private final SortedMap<String, Tally> byClass = new TreeMap<>();
    private final SortedMap<String, Tally> byCarrier = new TreeMap<>();
    private final SortedMap<Instant, Long> byClockHour = new TreeMap<>();

    /** The Phase 2 calls that say how sure they are, by their smallest uncertainty in whole metres. */
    private final NavigableMap<Long, Long> byUncertainty = new TreeMap<>();

    private final List<StoredScreens.Facts> call = new ArrayList<>();

    private CallReport(Instant since, Instant until, ZoneId zone) {
        this.since = since;
        this.until = until;
        this.zone = zone;
    }

    /** Hours and days are those of the zone. Without a start, it covers seven days. */
    public static CallReport of(Database database, CallQuery query, ZoneId zone) {
        if (query.sink() != null) {
            throw new IllegalArgumentException("a report cannot be narrowed by what a sink did");
        }
        Instant until =
                requireNonNullElse(query.screens().until(), Timestamps.now().plusMillis(1));
        CallReport report =
                new CallReport(requireNonNullElse(query.screens().since(), until.minus(USUAL_SPAN)), until, zone);
        database.screens().forEachOfMatchingCalls(query.screens().between(report.since, until), report::take);
        report.countCall();
        report.addEmptyRows();
        return report;
    }

    private void take(StoredScreens.Facts screen) {
        if (!call.isEmpty() && !call.get(0).callId().equals(screen.callId())) {
            countCall();
        }
        call.add(screen);
    }

    /** A call has the class and the company of the last screen that names one, since a rebid knows more than a first screen. */
    private void countCall() {
        if (!call.isEmpty() && !call.get(0).receivedAt().isBefore(since)) {
            ZonedDateTime start = call.get(0).receivedAt().atZone(zone);
            boolean wireless = call.stream().anyMatch(StoredScreens.Facts::wireless);
            List<StoredScreens.Facts> fixes = call.stream()
                    .filter(screen -> screen.wireless() && screen.locatesCaller())
                    .toList();
            for (Tally tally : List.of(
                    all,
                    in(byHour, start.getHour()),
                    in(byDay, start.toLocalDate()),
                    in(byClass, last(StoredScreens.Facts::classOfService)),
                    in(byCarrier, last(StoredScreens.Facts::company).toUpperCase(Locale.ROOT)))) {
                tally.calls++;
                tally.wireless += wireless ? 1 : 0;
                tally.phase2 += fixes.isEmpty() ? 0 : 1;
            }
            byClockHour.merge(start.truncatedTo(ChronoUnit.HOURS).toInstant(), 1L, Long::sum);
            fixes.stream()
                    .mapToDouble(StoredScreens.Facts::uncertainty)
                    .filter(metres -> metres > 0)
                    .min()
                    .ifPresent(metres -> byUncertainty.merge((long) Math.ceil(metres), 1L, Long::sum));
        }
        call.clear();
    }

    private String last(Function<StoredScreens.Facts, String> value) {
        return call.stream().map(value).reduce("", (earlier, later) -> later.isEmpty() ? earlier : later);
    }

    private static <K> Tally in(Map<K, Tally> table, K key) {
        return table.computeIfAbsent(key, absent -> new Tally());
    }

    /** A span that reaches far beyond the calls, as from 1970 on, has rows only from the first call's day to the last one's. */
    private void addEmptyRows() {
        IntStream.range(0, HOURS).forEach(hour -> in(byHour, hour));
        LocalDate first = since.atZone(zone).toLocalDate();
        LocalDate last = until.minusMillis(1).atZone(zone).toLocalDate();
        if (first.plusDays(MAX_EMPTY_DAYS).isAfter(last)) {
            first.datesUntil(Collections.max(List.of(first, last.plusDays(1)))).forEach(day -> in(byDay, day));
        } else if (!byDay.isEmpty()) {
            byDay.firstKey().datesUntil(byDay.lastKey()).forEach(day -> in(byDay, day));
        }
    }

    /** Every table under its name. The summary is its one row. */
    public Map<String, Object> toTree() {
        Map<String, Object> tree = new LinkedHashMap<>();
        TABLES.forEach(name -> tree.put(
                name,
                name.equals("summary")
                        ? Trees.readValue(Trees.write(summary()))
                        : Trees.readValue(Trees.write(table(name)))));
        return tree;
    }

    /** Its rows, each with the same keys. A value that is not known is null. */
    public List<Map<String, @Nullable Object>> table(String name) {
        return switch (name) {
            case "summary" -> List.of(summary());
            case "hour" -> rows(byHour, name, hour -> hour).toList();
            case "day" -> rows(byDay, name, LocalDate::toString).toList();
            case "class" -> mostFirst(byClass, name);
            case "carrier" -> mostFirst(byCarrier, "companyId");
            case "uncertainty" -> spread();
            default -> throw new IllegalArgumentException("the table must be one of " + String.join(", ", TABLES));
        };
    }

    /** With a header row, also if there is no other. */
    public byte[] csv(String name) {
        List<Map<String, @Nullable Object>> rows = table(name);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        csv.writeBytes(Csv.row(
                (rows.isEmpty() ? new Tally().row(name.equals("carrier") ? "companyId" : name, "") : rows.get(0))
                        .keySet()));
        rows.forEach(row -> csv.writeBytes(Csv.row(row.values())));
        return csv.toByteArray();
    }

    private Map<String, @Nullable Object> summary() {
        Optional<Map.Entry<Instant, Long>> busiest =
                byClockHour.entrySet().stream().max(Map.Entry.comparingByValue());
        Map<String, @Nullable Object> row =
                new LinkedHashMap<>(Trees.of("since", Timestamps.text(since), "until", Timestamps.text(until)));
        row.putAll(all.row("zone", zone.getId()));
        row.put(
                "busyHour",
                busiest.map(hour -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                hour.getKey().atZone(zone)))
                        .orElse(null));
        row.put("busyHourCalls", busiest.map(Map.Entry::getValue).orElse(null));
        row.put("medianUncertaintyMeters", uncertaintyOf(0.5));
        row.put("p90UncertaintyMeters", uncertaintyOf(0.9));
        return row;
    }

    /** The smallest uncertainty that this share of the calls stays within. */
    private @Nullable Long uncertaintyOf(double share) {
        long left = (long) Math.ceil(share * sum(byUncertainty));
        for (Map.Entry<Long, Long> step : byUncertainty.entrySet()) {
            left -= step.getValue();
            if (left <= 0) {
                return step.getKey();
            }
        }
        return null;
    }

    private List<Map<String, @Nullable Object>> spread() {
        Map<String, Long> bands = new LinkedHashMap<>();
        long below = 0;
        for (long metres : METRES) {
            bands.put(
                    (below == 0 ? "up" : "" + (below + 1)) + " to " + metres + " m",
                    sum(byUncertainty.subMap(below, false, metres, true)));
            below = metres;
        }
        bands.put("over " + below + " m", sum(byUncertainty.tailMap(below, false)));
        bands.put("not given", all.phase2 - sum(byUncertainty));
        return bands.entrySet().stream()
                .map(band -> {
                    Map<String, @Nullable Object> row =
                            new LinkedHashMap<>(Trees.of("uncertainty", band.getKey(), "calls", band.getValue()));
                    row.put("percent", percent(band.getValue(), all.phase2));
                    return row;
                })
                .toList();
    }

    private static List<Map<String, @Nullable Object>> mostFirst(Map<String, Tally> table, String key) {
        return rows(table, key, text -> text)
                .sorted(Comparator.comparingLong(row -> -(Long) requireNonNull(row.get("calls"))))
                .toList();
    }

    private static <K> Stream<Map<String, @Nullable Object>> rows(
            Map<K, Tally> table, String key, Function<K, Object> shown) {
        return table.entrySet().stream().map(row -> row.getValue().row(key, shown.apply(row.getKey())));
    }

    private static long sum(Map<Long, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static @Nullable BigDecimal percent(long part, long whole) {
        return whole == 0
                ? null
                : BigDecimal.valueOf(100 * part).divide(BigDecimal.valueOf(whole), 1, RoundingMode.HALF_UP);
    }
}
