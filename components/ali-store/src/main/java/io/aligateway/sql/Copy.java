package io.aligateway.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Sends rows to PostgreSQL with {@code COPY}, in its binary format, which neither side has to escape or parse. A value's
 * class must be its column's: {@link String}, {@link Long}, {@link Double} or {@link Instant}.
 */
final class Copy {

    private static final byte[] HEADER = "PGCOPY\n\377\r\n\0\0\0\0\0\0\0\0\0".getBytes(ISO_8859_1);
    private static final Instant SERVERS_EPOCH = Instant.parse("2000-01-01T00:00:00Z");
    private static final int ABSENT = -1;

    /** Small, so that the server works on one while the next is made. */
    private static final int CHUNK = 1 << 15;

    private final CopyIn copy;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK);

    private Copy(CopyIn copy) {
        this.copy = copy;
    }

    static void send(Bulk bulk, Connection connection) throws SQLException {
        CopyIn copy = connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn("COPY " + bulk.target() + " FROM STDIN (FORMAT binary)");
        try {
            new Copy(copy).send(bulk);
            copy.endCopy();
        } finally {
            // The driver would make the rollback wait for this copy to end.
            if (copy.isActive()) {
                connection.abort(Runnable::run);
            }
        }
    }

    private void send(Bulk bulk) throws SQLException {
        List<byte[]> constants = bulk.constants().stream().map(Copy::bytes).toList();
        short columns = (short) (constants.size() + bulk.varying().length);
        chunk.put(HEADER);
        for (@Nullable Object[] row : bulk.rows()) {
            room(Short.BYTES).putShort(columns);
            for (byte[] constant : constants) {
                put(constant);
            }
            for (int column : bulk.varying()) {
                Object value = row[column];
                if (value == null) {
                    room(Integer.BYTES).putInt(ABSENT);
                } else {
                    put(bytes(value));
                }
            }
        }
        room(Short.BYTES).putShort((short) ABSENT);
        flush();
    }

    private void put(byte[] value) throws SQLException {
        room(Integer.BYTES).putInt(value.length);
        if (room(value.length).remaining() < value.length) {
            copy.writeToCopy(value, 0, value.length);
        } else {
            chunk.put(value);
        }
    }

    private ByteBuffer room(int bytes) throws SQLException {
        if (chunk.remaining() < bytes) {
            flush();
        }
        return chunk;
    }

    private void flush() throws SQLException {
        copy.writeToCopy(chunk.array(), 0, chunk.position());
        chunk.clear();
    }

    private static byte[] bytes(Object value) {
        if (value instanceof String text) {
            return Engine.POSTGRESQL.storable(text).getBytes(UTF_8);
        }
        long bits = value instanceof Instant time
                ? TimeUnit.MILLISECONDS.toMicros(time.toEpochMilli() - SERVERS_EPOCH.toEpochMilli())
                : value instanceof Double number ? Double.doubleToLongBits(number) : (Long) value;
        return ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
    }
}
