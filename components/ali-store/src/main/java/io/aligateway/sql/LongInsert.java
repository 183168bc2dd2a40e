package io.aligateway.sql;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends rows to SQLite, many to a statement. Each call into the driver costs more than a row's share of the work behind it. */
final class LongInsert {

    private static final int ROWS_PER_STATEMENT = 32;

    private LongInsert() {}

    /** {@code ending} follows the rows, as {@code ON CONFLICT} does. */
    static void send(Bulk bulk, String ending, Session sql) throws SQLException {
        List<@Nullable Object[]> rows = bulk.rows();
        int even = rows.size() - rows.size() % ROWS_PER_STATEMENT;
        send(bulk, rows.subList(0, even), ROWS_PER_STATEMENT, ending, sql);
        send(bulk, rows.subList(even, rows.size()), 1, ending, sql);
    }

    private static void send(Bulk bulk, List<@Nullable Object[]> rows, int each, String ending, Session sql)
            throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        List<Object> constants = bulk.constants();
        int[] varying = bulk.varying();
        PreparedStatement insert =
                sql.prepare(statement(bulk.target(), constants.size(), varying.length, each) + ending);
        for (int from = 0; from < rows.size(); from += each) {
            int parameter = 1;
            for (Object constant : constants) {
                insert.setObject(parameter++, Engine.SQLITE.bindable(constant));
            }
            for (@Nullable Object[] row : rows.subList(from, from + each)) {
                for (int column : varying) {
                    insert.setObject(parameter++, Engine.SQLITE.bindable(row[column]));
                }
            }
            insert.executeUpdate();
        }
    }

    /** As {@code VALUES (?1, ?, ?), (?1, ?, ?)}. With {@code OR FAIL} SQLite keeps no undo log of its own for the statement. */
    private static String statement(String target, int constants, int varying, int rows) {
        String row = Stream.concat(
                        IntStream.rangeClosed(1, constants).mapToObj(number -> "?" + number),
                        Collections.nCopies(varying, "?").stream())
                .collect(Collectors.joining(", ", "(", ")"));
        return "INSERT OR FAIL INTO " + target + " VALUES " + String.join(", ", Collections.nCopies(rows, row));
    }
}
