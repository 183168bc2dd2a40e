package io.aligateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Postgres;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** A database engine, with what it takes to make and to save a gateway's data on it. */
enum Engine {
    SQLITE {
        @Override
        JdbcAddress newDatabase(Path data) {
            return JdbcAddress.of(data.resolve("ali.db"));
        }

        @Override
        List<String> dump(JdbcAddress address) throws IOException, InterruptedException {
            return outputOf("sqlite3", address.sqliteFile().toString(), ".dump");
        }

        @Override
        String stall(String action, String table, String condition) {
            return "CREATE TRIGGER stall_%2$s BEFORE %1$s ON %2$s WHEN %3$s BEGIN SELECT RAISE(ABORT, 'stalled'); END"
                    .formatted(action, table, condition);
        }

        @Override
        String unstall(String table) {
            return "DROP TRIGGER stall_" + table;
        }
    },

    POSTGRESQL {
        @Override
        JdbcAddress newDatabase(Path data) throws IOException, SQLException {
            return Postgres.common().newDatabase();
        }

        /** Without comments, psql's own commands, and the settings that differ between versions of pg_dump. */
        @Override
        List<String> dump(JdbcAddress address) throws IOException, InterruptedException {
            String uri = address.url().substring("jdbc:".length()) + "?user=" + address.user();
            return outputOf("pg_dump", "--inserts", "--no-owner", "--no-privileges", uri).stream()
                    .filter(line -> !line.matches("|--.*|\\\\.*|SET .*"))
                    .toList();
        }

        @Override
        String stall(String action, String table, String condition) {
            return """
                    CREATE FUNCTION stall_%2$s() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''stalled''; END';
                    CREATE TRIGGER stall BEFORE %1$s ON %2$s FOR EACH ROW WHEN (%3$s) EXECUTE FUNCTION stall_%2$s()""".formatted(action, table, condition);
        }

        @Override
        String unstall(String table) {
            return "DROP FUNCTION stall_" + table + " CASCADE";
        }
    };

    /** An empty database for the gateway that has this data folder. */
    abstract JdbcAddress newDatabase(Path data) throws IOException, SQLException;

    /** Lines of SQL, from the engine's own tool. */
    abstract List<String> dump(JdbcAddress address) throws IOException, InterruptedException;

    /** SQL that makes such writes fail, so that a gateway's work stays at a known place. */
    abstract String stall(String action, String table, String condition);

    abstract String unstall(String table);

    private static List<String> outputOf(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        String complaint = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(complaint).isZero();
        return output.lines().toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
