package io.aligateway.sql;

import io.aligateway.tree.Trees;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Each is prepared once, and every value is bound, never pasted into the SQL. */
public final class Session implements AutoCloseable {

    /** Makes a value of the current row. */
    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    Session(Connection connection) {
        this.connection = connection;
    }

    /** Returns the number of rows changed. */
    public int update(String sql, @Nullable Object... values) throws SQLException {
        return bind(sql, values).executeUpdate();
    }

    public <T> List<T> list(String sql, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        List<T> rows = new ArrayList<>();
        forEach(sql, mapper, rows::add, values);
        return rows;
    }

    /** Each row by its columns' labels, without those that are NULL. */
    public List<Map<String, Object>> rows(String sql, @Nullable Object... values) throws SQLException {
        return list(
                sql,
                row -> {
                    Map<String, Object> columns = new LinkedHashMap<>();
                    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                        columns.putAll(Trees.of(row.getMetaData().getColumnLabel(column), row.getObject(column)));
                    }
                    return columns;
                },
                values);
    }

    /** Hands over one row at a time, and returns how many there were. */
    public <T> long forEach(String sql, Mapper<T> mapper, Consumer<T> action, @Nullable Object... values)
            throws SQLException {
        long count = 0;
        try (ResultSet row = bind(sql, values).executeQuery()) {
            for (; row.next(); count++) {
                action.accept(mapper.map(row));
            }
        }
        return count;
    }

    public <T> Optional<T> first(String sql, Mapper<T> mapper, @Nullable Object... values) throws SQLException {
        try (ResultSet row = bind(sql, values).executeQuery()) {
            return row.next() ? Optional.of(mapper.map(row)) : Optional.empty();
        }
    }

    /** A column that may be NULL, which JDBC would give as 0. */
    public static @Nullable Long nullableLong(ResultSet row, String column) throws SQLException {
        long value = row.getLong(column);
        return row.wasNull() ? null : value;
    }

    private PreparedStatement bind(String sql, @Nullable Object[] values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof Instant time ? Timestamps.text(time) : values[i]);
        }
        return statement;
    }

    @Override
    public void close() throws SQLException {
        for (PreparedStatement statement : statements.values()) {
            statement.close();
        }
    }
}
