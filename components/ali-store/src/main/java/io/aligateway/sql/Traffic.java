package io.aligateway.sql;

import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Counts over the stretch of time that ends now, in equal steps, for a chart. */
public record Traffic(Duration step, List<Long> counts) {

    private static final int STEPS = 30;

    /**
     * Sums what a query gives.
     *
     * @param rows selects the columns {@code at} and {@code amount}, and has two parameters: a name, and the earliest time
     */
    public static Traffic of(Store store, String rows, String name, Duration step) {
        Instant start = Timestamps.now().minus(step.multipliedBy(STEPS));
        List<Long> counts = new ArrayList<>(Collections.nCopies(STEPS, 0L));
        store.read(sql -> sql.list(
                "SELECT MIN(CAST((unixepoch(at, 'subsec') - ?) / ? AS INTEGER), ?), SUM(amount) FROM (" + rows
                        + ") GROUP BY 1",
                row -> counts.set(row.getInt(1), row.getLong(2)),
                start.toEpochMilli() / 1000.0,
                step.toSeconds(),
                STEPS - 1,
                name,
                start));
        return new Traffic(step, List.copyOf(counts));
    }

    public Map<String, Object> toTree() {
        return Trees.of("stepSeconds", step.toSeconds(), "counts", counts);
    }
}
