package io.aligateway.benchmark;

import io.aligateway.fixture.Postgres;
import io.aligateway.sql.JdbcAddress;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Fills a store quickly, with copies of the rows that a gateway has stored. */
final class Copies {

    private static final Set<String> IDS = Set.of("id", "call_id", "event_id");
    private static final Set<String> TIMES = Set.of("received_at", "occurred_at");

    private Copies() {}

    /** Copies the table's rows to each of so many days before, under new ids. */
    static void toEarlierDays(JdbcAddress store, String table, int copies) throws SQLException {
        try (Connection connection = Postgres.tablesOf(store).connect();
                Statement sql = connection.createStatement()) {
            sql.execute("CREATE TEMPORARY TABLE sent AS SELECT * FROM " + table);
            List<String> columns = new ArrayList<>();
            try (ResultSet none = sql.executeQuery("SELECT * FROM sent LIMIT 0")) {
                for (int column = 1; column <= none.getMetaData().getColumnCount(); column++) {
                    columns.add(none.getMetaData().getColumnName(column));
                }
            }
            for (int days = copies; days > 0; days--) {
                int age = days;
                String values = columns.stream()
                        .map(name -> copyOf(name, age, store.sqliteFile() != null))
                        .collect(Collectors.joining(", "));
                sql.execute("INSERT INTO " + table + " SELECT " + values + " FROM sent");
            }
        }
    }

    /** A copy's {@code seq} is below every real one, and so behind every cursor. */
    private static String copyOf(String column, int days, boolean sqlite) {
        if (IDS.contains(column)) {
            return "'" + days + "-' || " + column;
        }
        if (TIMES.contains(column)) {
            return sqlite
                    ? "strftime('%Y-%m-%dT%H:%M:%fZ', " + column + ", '-" + days + " days')"
                    : column + " - INTERVAL '" + days + " days'";
        }
        return Set.of("seq", "frame_seq").contains(column) ? column + " - " + days + " * 1000000" : column;
    }
}
