package io.aligateway.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Sends rows to PostgreSQL with {@code COPY}, in its text format. */
final class Copy {

    private static final int CHUNK = 1 << 16;

    private Copy() {}

    static void send(Bulk bulk, Connection connection) throws SQLException {
        StringBuilder constants = new StringBuilder();
        bulk.constants().forEach(value -> append(value, constants));
        String start = constants.toString();
        CopyIn copy =
                connection.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY " + bulk.target() + " FROM STDIN");
        try {
            StringBuilder text = new StringBuilder(2 * CHUNK);
            for (@Nullable Object[] row : bulk.rows()) {
                text.append(start);
                for (int column : bulk.varying()) {
                    append(row[column], text);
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
        text.append('\t');
    }

    private static boolean isPlain(String words) {
        for (int i = 0; i < words.length(); i++) {
            char c = words.charAt(i);
            if (c < ' ' || c == '\\') {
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
