package io.aligateway.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a header or trailer by name, in order, without the absent ones. */
final class NamedValues {

    private final Map<String, String> values = new LinkedHashMap<>();

    NamedValues with(String name, @Nullable Object value) {
        if (value != null) {
            values.put(name, value.toString());
        }
        return this;
    }

    Map<String, String> toMap() {
        return Collections.unmodifiableMap(values);
    }

    static @Nullable Integer count(Map<String, String> values, String name) {
        String value = values.get(name);
        return value == null ? null : Integer.valueOf(ValueType.COUNT.require(name, value));
    }

    static void checkDates(@Nullable String date, @Nullable String expandedDate) {
        if (date != null) {
            ValueType.DATE.require("date", date);
        }
        if (expandedDate != null) {
            ValueType.DATE.require("expandedDate", expandedDate);
        }
    }
}
