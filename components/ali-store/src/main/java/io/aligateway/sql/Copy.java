package io.aligateway.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Sends rows to PostgreSQL with {@code COPY}, in its text format. */
final class Copy {

    private static final int CHUNK = 1 << 16;

    private Copy() {}

    /** Of each row, the values at the indexes in {@code used} are sent. */
    static void rows(Connection connection, String target, List<@Nullable Object[]> rows, int[] used)
            throws SQLException {
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY " + target + " FROM STDIN");
        try {
            StringBuilder text = new StringBuilder(2 * CHUNK);
            for (@Nullable Object[] row : rows) {
                for (int column : used) {
                    append(row[column], text);
                    text.append('\t');
                }
                text.setCharAt(text.length() - 1, '\n');
                if (text.length() >= CHUNK) {
                    send(text, copy);
                }
            }
            send(text, copy);
            copy.endCopy();
        } finally {
            // The driver would make the rollback wait for this copy to end.
            if (copy.isActive()) {
                connection.abort(Runnable::run);
            }
        }
    }

    private static void send(StringBuilder text, CopyIn copy) throws SQLException {
        byte[] bytes = text.toString().getBytes(UTF_8);
        copy.writeToCopy(bytes, 0, bytes.length);
        text.setLength(0);
    }

    private static void append(@Nullable Object value, StringBuilder text) {
        if (value instanceof String words) {
            text.append(isPlain(words) ? words : escaped(words));
        } else if (value instanceof Instant time) {
            text.append(Timestamps.text(time));
        } else {
            text.append(value == null ? "\\N" : value);
        }
    }

    private static boolean isPlain(String words) {
        for (int i = 0; i < words.length(); i++) {
            if (words.charAt(i) < ' ' || words.charAt(i) == '\\') {
                return false;
            }
        }
        return true;
    }

    private static String escaped(String words) {
        return Engine.POSTGRESQL
                .storable(words)
                .replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r");
    }
}
