package io.aligateway.sql;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows on their way into a table. Most of a NENA record's columns are NULL in a whole batch, or the same in all of it. */
final class Bulk {

    private final List<@Nullable Object[]> rows;
    private final String target;
    private final int[] constant;
    private final int[] varying;

    Bulk(String table, List<String> columns, List<@Nullable Object[]> rows) {
        @Nullable Object[] first = rows.get(0);
        boolean[] varies = new boolean[columns.size()];
        for (@Nullable Object[] row : rows) {
            for (int column = 0; column < varies.length; column++) {
                varies[column] = varies[column] || !Objects.equals(row[column], first[column]);
            }
        }
        this.rows = rows;
        this.constant = IntStream.range(0, varies.length)
                .filter(column -> !varies[column] && first[column] != null)
                .toArray();
        this.varying = IntStream.range(0, varies.length)
                .filter(column -> varies[column])
                .toArray();
        this.target = table
                + IntStream.concat(IntStream.of(constant), IntStream.of(varying))
                        .mapToObj(columns::get)
                        .collect(Collectors.joining(", ", " (", ")"));
    }

    /** The table and the columns that are sent: first those of {@link #constants()}, then the {@link #varying()} ones. */
    String target() {
        return target;
    }

    List<Object> constants() {
        return IntStream.of(constant)
                .mapToObj(column -> requireNonNull(rows.get(0)[column]))
                .toList();
    }

    /** Their indexes in a row. */
    int[] varying() {
        return varying;
    }

    List<@Nullable Object[]> rows() {
        return rows;
    }
}
