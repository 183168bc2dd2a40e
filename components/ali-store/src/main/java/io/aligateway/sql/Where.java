package io.aligateway.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conditions of a query, with their values. A condition whose value is absent is left out, so that the planner sees only real ones. */
public final class Where {
    private final List<String> conditions = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    /** Adds the condition, unless one of its values is null. */
    public Where and(String condition, @Nullable Object... itsValues) {
        if (Stream.of(itsValues).allMatch(Objects::nonNull)) {
            conditions.add(condition);
            Stream.of(itsValues).map(Objects::requireNonNull).forEach(values::add);
        }
        return this;
    }

    /** The clause, with a space at each end. */
    public String clause() {
        return conditions.isEmpty() ? " " : " WHERE " + String.join(" AND ", conditions) + " ";
    }

    /** The clause's values, then those of the rest of the query. */
    public Object[] values(Object... more) {
        return Stream.concat(values.stream(), Stream.of(more)).toArray();
    }
}
