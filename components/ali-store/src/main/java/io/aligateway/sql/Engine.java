package io.aligateway.sql;

import io.aligateway.tree.Trees;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The databases that the gateway stores into, and the few things that they spell differently. */
public enum Engine {
    SQLITE,
    POSTGRESQL;

    /** A table of the items in a JSON array of texts, in the column {@code value}. */
    public String texts(String array) {
        return this == SQLITE ? "json_each(" + array + ")" : "json_array_elements_text(CAST(" + array + " AS JSON))";
    }

    /** A table of the items in a JSON array of objects, in the column {@code value}. */
    public String objects(String array) {
        return this == SQLITE
                ? "json_each(" + array + ")"
                : "json_array_elements(CAST(replace(" + array + ", '\\u0000', '\\ufffd') AS JSON))";
    }

    /** The test that a column has one of the texts in a parameter, which is a collection. */
    public String isAmong(String column) {
        return column + (this == SQLITE ? " IN (SELECT value FROM json_each(?))" : " = ANY (?)");
    }

    /** Where a part starts in a text, counted from 1; 0 if it does not occur. */
    public String position(String text, String part) {
        return (this == SQLITE ? "instr(" : "strpos(") + text + ", " + part + ")";
    }

    /** A table that is to be read through this index, where the planner would not see that by itself. */
    public String indexedBy(String table, String index) {
        return this == SQLITE ? table + " INDEXED BY " + index : table;
    }

    String epochSeconds(String time) {
        return this == SQLITE ? "unixepoch(" + time + ", 'subsec')" : "extract(epoch FROM " + time + ")";
    }

    /** The text as the database can hold it. PostgreSQL refuses NUL, and one call with it would hold up all behind it. */
    public String storable(String text) {
        return this == SQLITE || text.indexOf('\0') < 0 ? text : text.replace('\0', '\uFFFD');
    }

    /** What the driver is given for a value. */
    @Nullable
    Object bindable(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return value;
        }
        if (value instanceof String text) {
            return storable(text);
        }
        if (value instanceof Instant time) {
            return this == SQLITE ? Timestamps.text(time) : time.atOffset(ZoneOffset.UTC);
        }
        if (value instanceof Collection<?> texts) {
            return this == SQLITE
                    ? Trees.write(texts)
                    : texts.stream().map(text -> storable(text.toString())).toArray(String[]::new);
        }
        return value;
    }
}
