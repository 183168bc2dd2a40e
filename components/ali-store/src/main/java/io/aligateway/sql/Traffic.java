package io.aligateway.sql;

import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts over the stretch of time that ends now, in equal steps, for a chart. */
public record Traffic(Duration step, List<Long> counts) {

    private static final int STEPS = 30;

    /**
     * Sums what a query gives.
     *
     * @param rows selects the columns {@code moment} and {@code amount}. Its parameters are the names, then the earliest time
     */
    public static Traffic of(Store store, Duration step, String rows, String... names) {
        Instant start = Timestamps.now().minus(step.multipliedBy(STEPS));
        List<Long> counts = new ArrayList<>(Collections.nCopies(STEPS, 0L));
        store.read(sql -> sql.list(
                "SELECT floor((" + sql.engine().epochSeconds("moment") + " - ?) / ?), SUM(amount) FROM (" + rows
                        + ") counted GROUP BY 1",
                row -> {
                    int index = Math.max(0, Math.min(row.getInt(1), STEPS - 1));
                    return counts.set(index, counts.get(index) + row.getLong(2));
                },
                Stream.of(List.of(start.toEpochMilli() / 1000.0, step.toSeconds()), List.of(names), List.of(start))
                        .flatMap(List::stream)
                        .toArray()));
        return new Traffic(step, List.copyOf(counts));
    }

    public Map<String, Object> toTree() {
        return Trees.of("stepSeconds", step.toSeconds(), "counts", counts);
    }
}
