package io.aligateway.destination;

import static java.util.Objects.requireNonNullElse;

import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.camel.component.sql.DefaultSqlPrepareStatementStrategy;
import org.jspecify.annotations.Nullable;

/** Binds a statement's values. PostgreSQL takes no text for a column of another type, unless it is sent with no type of its own. */
final class TypedParameters extends DefaultSqlPrepareStatementStrategy {

    private static final Set<String> TEXT = Set.of("text", "varchar", "bpchar", "name");

    private final SqlVendor vendor;

    TypedParameters(SqlVendor vendor) {
        this.vendor = vendor;
    }

    @Override
    public void populateStatement(PreparedStatement statement, Iterator<?> values, int expected) throws SQLException {

        List<@Nullable Object> all = new ArrayList<>();
        values.forEachRemaining(all::add);
        // Asked first: once values are bound, the server only repeats their types.
        Set<Integer> untyped = vendor == SqlVendor.POSTGRESQL && all.size() == expected ? notText(statement) : Set.of();
        super.populateStatement(statement, all.iterator(), expected);
        for (int index : untyped) {
            if (all.get(index - 1) instanceof String text) {
                statement.setObject(index, text, Types.OTHER);
            }
        }
    }

    /** None if the server cannot tell, as for {@code ? IS NULL}. The values then go as they are. */
    private static Set<Integer> notText(PreparedStatement statement) throws SQLException {
        Set<Integer> indexes = new HashSet<>();
        try {
            ParameterMetaData types = statement.getParameterMetaData();
            for (int index = 1; index <= types.getParameterCount(); index++) {
                if (!TEXT.contains(types.getParameterTypeName(index))) {
                    indexes.add(index);
                }
            }
        } catch (SQLException e) {
            if (!requireNonNullElse(e.getSQLState(), "").startsWith("42")) {
                throw e;
            }
        }
        return indexes;
    }
}
