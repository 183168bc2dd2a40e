package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.tree.Trees;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps the model's fields to a table's columns, which have the fields' names in snake case. Two JSON columns follow. */
final class FieldColumns {

    private static final Map<Field, String> RENAMED = Map.of(Field.DATE, "call_date", Field.TIME, "call_time");

    private final List<Field> fields;
    private final List<String> columns;

    FieldColumns(Field... fields) {
        this.fields = List.of(fields);
        this.columns = Stream.of(fields).map(FieldColumns::nameOf).toList();
    }

    /** An insert of the given columns, then these. */
    String insert(String table, String... leading) {
        List<String> names = names(leading);
        return "INSERT INTO " + table + " (" + String.join(", ", names) + ") VALUES ("
                + String.join(", ", Collections.nCopies(names.size(), "?")) + ")";
    }

    /** The given columns, then these. */
    List<String> names(String... leading) {
        return Stream.of(Stream.of(leading), columns.stream(), Stream.of("extra", "findings"))
                .flatMap(names -> names)
                .toList();
    }

    /** The values for {@link #insert}. */
    @Nullable
    Object[] values(AliRecord record, @Nullable Object... leading) {
        @Nullable Object[] values = Arrays.copyOf(leading, leading.length + fields.size() + 2);
        int column = leading.length;
        for (Field field : fields) {
            values[column++] = value(field, record.get(field));
        }
        values[column] = record.extra().isEmpty() ? null : AliJson.write(record.extra());
        values[column + 1] = record.findings().isEmpty() ? null : AliJson.write(record.findings());
        return values;
    }

    /** Sets the fields, and {@code extra}, from a row. */
    void read(ResultSet row, AliRecord.Builder record) throws SQLException {
        for (int i = 0; i < fields.size(); i++) {
            Object value = row.getObject(columns.get(i));
            record.set(
                    fields.get(i),
                    value instanceof Double number
                            ? BigDecimal.valueOf(number).toPlainString()
                            : Objects.toString(value, null));
        }
        Trees.read(requireNonNullElse(row.getString("extra"), "{}"))
                .forEach((name, value) -> record.extra(name, value.toString()));
    }

    private static String nameOf(Field field) {
        return RENAMED.getOrDefault(field, field.name().toLowerCase(Locale.ROOT));
    }

    private static @Nullable Object value(Field field, @Nullable String value) {
        if (value == null) {
            return null;
        }
        return switch (field.type()) {
            case DECIMAL -> Double.valueOf(value);
            case COUNT -> Integer.valueOf(value);
            default -> value;
        };
    }
}
