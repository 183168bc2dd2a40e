package io.aligateway.sql;

import static java.util.Objects.requireNonNull;

import io.aligateway.tree.Trees;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConnection;

/** Statements on one connection, which is closed with them. Each is prepared once, and every value is bound, never pasted into the SQL. */
public final class Session implements AutoCloseable {

    /** Makes a value of the current row. */
    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    private static final int FETCHED_ROWS = 1000;
    private static final int KEPT_STATEMENTS = 100;

    private final Connection connection;
    private final Engine engine;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    Session(Connection connection, Engine engine) {
        this.connection = connection;
        this.engine = engine;
    }

    public Engine engine() {
        return engine;
    }

    /** If the work throws, the transaction is left for {@link #close()} to roll back. */
    <T> T inTransaction(Store.Work<T> work) throws SQLException {
        keepStatements(true);
        connection.setAutoCommit(false);
        T result = work.run(this);
        connection.commit();
        connection.setAutoCommit(true);
        return result;
    }

    /** Waits until no other transaction has the turn of this name, and keeps it until this one ends. SQLite has one writer anyway. */
    public void takeTurn(String name) throws SQLException {
        if (engine == Engine.POSTGRESQL) {
            AdvisoryLocks.takeTurn(this, name);
        }
    }

    /** For the rest of the transaction. PostgreSQL would otherwise go on scanning a table that was empty when a load began. */
    public void preferIndexes() throws SQLException {
        if (engine == Engine.POSTGRESQL) {
            execute("SET LOCAL enable_seqscan = off; SET LOCAL jit = off");
        }
    }

    /** For the rest of the transaction: each query is planned for its own values, with room for a bitmap of millions of rows. */
    public void planAfresh() throws SQLException {
        preferIndexes();
        if (engine == Engine.POSTGRESQL) {
            execute("SET LOCAL plan_cache_mode = force_custom_plan; SET LOCAL work_mem = '64MB'");
        }
    }

    /** How many rows this connection to SQLite has changed in all. */
    long rowsChanged() throws SQLException {
        return connection.unwrap(SQLiteConnection.class).getDatabase().total_changes();
    }

    /** For a setting, which takes no values and must not be prepared ahead. */
    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Runs the statement once for each row of values. */
    public void batch(String sql, List<@Nullable Object[]> rows) throws SQLException {
        for (@Nullable Object[] row : rows) {
            bind(sql, row).addBatch();
        }
        if (!rows.isEmpty()) {
            prepare(sql).executeBatch();
        }
    }

    /** Adds rows in their order, the fastest way that the engine has. */
    public void insert(String table, List<String> columns, List<@Nullable Object[]> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        Bulk bulk = new Bulk(table, columns, rows);
        if (engine == Engine.POSTGRESQL) {
            Copy.send(bulk, connection);
        } else {
            LongInsert.send(bulk, "", this);
        }
    }

    /**
     * Puts these rows in the place of those with their keys. SQLite rewrites each where it is, which leaves the key's index alone.
     *
     * @param cleared a column that is not among the rows', and becomes NULL
     */
    public void replace(String table, String key, List<String> columns, String cleared, List<@Nullable Object[]> rows)
            throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        if (engine == Engine.POSTGRESQL) {
            int place = columns.indexOf(key);
            update(
                    "DELETE FROM " + table + " WHERE " + engine.isAmong(key),
                    rows.stream().map(row -> row[place]).toList());
            insert(table, columns, rows);
            return;
        }
        String settings = columns.stream()
                .filter(column -> !column.equals(key))
                .map(column -> column + " = excluded." + column)
                .collect(Collectors.joining(", "));
        LongInsert.send(
                new Bulk(table, columns, rows),
                " ON CONFLICT (" + key + ") DO UPDATE SET " + cleared + " = NULL, " + settings,
                this);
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

    public static Instant time(ResultSet row, String column) throws SQLException {
        return requireNonNull(nullableTime(row, column));
    }

    /** SQLite has a time as text, and PostgreSQL as a timestamp. */
    public static @Nullable Instant nullableTime(ResultSet row, String column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof Timestamp stamp) {
            return stamp.toInstant();
        }
        return value == null ? null : Timestamps.parse(value.toString());
    }

    PreparedStatement prepare(String sql) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            // SQLite plans a statement again for each bound limit that it can see, and for a small one may sort a whole
            // table.
            statement =
                    connection.prepareStatement(engine == Engine.SQLITE ? sql.replace("LIMIT ?", "LIMIT 0 + ?") : sql);
            statement.setFetchSize(FETCHED_ROWS);
            statements.put(sql, statement);
        }
        return statement;
    }

    private PreparedStatement bind(String sql, @Nullable Object[] values) throws SQLException {
        PreparedStatement statement = prepare(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, engine.bindable(values[i]));
        }
        return statement;
    }

    /** Between two pieces of work. Too many are never kept. */
    void keepStatements(boolean keep) throws SQLException {
        if (!keep || statements.size() > KEPT_STATEMENTS) {
            closeStatements();
        }
    }

    private void closeStatements() throws SQLException {
        List<PreparedStatement> open = List.copyOf(statements.values());
        statements.clear();
        for (PreparedStatement statement : open) {
            statement.close();
        }
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            closeStatements();
        }
    }

    /** For a connection that has failed, and so may fail to close too. */
    void closeQuietly() {
        try {
            close();
        } catch (SQLException e) {
            abort();
        }
    }

    /** Cuts the connection, from any thread. */
    void abort() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LoggerFactory.getLogger(Session.class).debug("a connection was cut already", e);
        }
    }
}
