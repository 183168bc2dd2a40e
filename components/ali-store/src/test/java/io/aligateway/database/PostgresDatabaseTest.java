package io.aligateway.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.sql.Duty;
import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.sql.StoreException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.PGConnection;

class PostgresDatabaseTest extends SearchContract {

    @Override
    JdbcAddress newDatabase() throws IOException, SQLException {
        return Postgres.common().newDatabase();
    }

    @Test
    void bothEnginesHaveTheSameColumnsAndIndexes(@TempDir Path folder) {
        Database.open(JdbcAddress.of(folder.resolve("ali.db"))).close();
        Tables sqlite = Tables.in(folder.resolve("ali.db"));

        assertThat(
                        tables.rows(
                                "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public' AND table_name NOT LIKE 'flyway%' AND table_name <> 'record_search' ORDER BY table_name, ordinal_position"))
                .hasSizeGreaterThan(150)
                .isEqualTo(
                        sqlite.rows(
                                "SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name NOT LIKE 'flyway%' AND t.name NOT IN (SELECT name FROM pragma_table_list WHERE type IN ('virtual', 'shadow')) AND t.name NOT LIKE 'sqlite%' ORDER BY t.name, c.cid"));
        assertThat(tables.rows("SELECT indexname FROM pg_indexes WHERE schemaname = 'public'"))
                .containsAll(
                        sqlite.rows(
                                "SELECT name FROM sqlite_schema WHERE type = 'index' AND sql IS NOT NULL AND name <> 'ali_record_history_by_block'"));
    }

    @Test
    void aSearchForAPhoneNumberHasAnIndexForEachPlaceThatItMayStandIn() throws SQLException {
        tables.execute("""
                DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET enable_seqscan = off', current_database()); END $$""");

        String plan = String.join(
                "\n",
                tables.rows("EXPLAIN SELECT id FROM ali_message WHERE "
                        + ScreenFilter.mayHavePhoneNumber(Engine.POSTGRESQL).replace("?", "'4805550100'")));

        assertThat(plan)
                .contains("ali_message_by_pilot", "ali_message_by_carrier_phone", "ali_message_with_digits")
                .doesNotContain("Seq Scan");
    }

    @Test
    void aDutyIsOneGatewaysUntilItLeavesItOrLosesItsConnection() throws SQLException {
        try (Database other = Database.open(address)) {
            Duty ours = database.duty("files of sample");
            Duty theirs = other.duty("files of sample");

            assertThat(List.of(
                            ours.take(),
                            ours.take(),
                            theirs.take(),
                            other.duty("files of rival").take()))
                    .containsExactly(true, true, false, true);
            ours.leave();
            assertThat(List.of(theirs.take(), ours.take())).containsExactly(true, false);

            tables.execute(
                    "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())");
            Waiting.patiently().until(ours::take);
            assertThat(theirs.take()).isFalse();
        }
    }

    @Test
    void ofTwoGatewaysThatInsertTheSameNumbersAtOnceOneGetsThem() throws Exception {
        CarrierFile rivals = file("second", "rival");
        database.files().add(rivals);
        Batch batch = new Batch(
                submissions(IntStream.range(0, 500).mapToObj(NenaFiles::insert).toArray(String[]::new)), true, false);

        try (Database other = Database.open(address)) {
            other.trouble();
            CompletableFuture<Void> second =
                    CompletableFuture.runAsync(() -> other.files().apply(rivals, batch, rejected -> {}));
            database.files().apply(FILE, batch, rejected -> {});
            second.get();
        }

        assertThat(tables.rows("SELECT COUNT(*), COUNT(DISTINCT file_id) FROM ali_record"))
                .containsExactly("500|1");
        assertThat(tables.rows("SELECT code, COUNT(*) FROM carrier_file_rejection GROUP BY 1"))
                .containsExactly("number-exists|500");
    }

    @Test
    @Tag("long")
    void aGatewayThatHangsInTheMiddleOfACopyLosesItsTurn() throws Exception {
        try (Connection hung = tables.connect()) {
            hung.setAutoCommit(false);
            hung.createStatement()
                    .execute("SELECT pg_advisory_xact_lock(hashtext(current_schema()), hashtext('ali_record'))");
            hung.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY ali_record (number) FROM STDIN");

            assertThatThrownBy(() -> apply(NenaFiles.insert(1))).hasMessageContaining("lock timeout");
            Waiting.patiently().ignoreException(StoreException.class).untilAsserted(() -> apply(NenaFiles.insert(1)));
        }

        assertThat(tables.rows("SELECT number FROM ali_record")).containsExactly("4805550001");
    }

    @Test
    void aDatabaseThatCannotBeUsedSaysWhyWithoutItsPassword() throws Exception {
        JdbcAddress ascii =
                Postgres.common().newDatabase("ENCODING 'SQL_ASCII' LC_COLLATE 'C' LC_CTYPE 'C' TEMPLATE template0");
        JdbcAddress absent = new JdbcAddress(address.url() + "x?password=secret", "postgres", null);
        tables.execute(
                "INSERT INTO flyway_schema_history VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 1, '', now(), 1, TRUE)");

        assertThat(troubleOf(ascii)).contains("its encoding is SQL_ASCII");
        assertThat(troubleOf(absent))
                .startsWith("cannot reach " + address.url() + "x: ")
                .contains("does not exist")
                .doesNotContain("secret");
        assertThat(troubleOf(address)).contains("cannot migrate", "99");
    }

    @Test
    void aRefusedRowIsNotQuotedInTheError() throws SQLException {
        tables.execute("ALTER TABLE ali_message ADD CHECK (number IS NULL)");

        assertThatThrownBy(() -> database.calls().add(List.of(call("a", Instant.EPOCH, "SAMPLE HOUSEHOLD"))))
                .hasMessageContaining("check constraint")
                .hasMessageNotContainingAny("SAMPLE", "555");
    }

    private static String troubleOf(JdbcAddress address) {
        try (Database database = Database.open(address)) {
            return database.trouble();
        }
    }

    @Test
    @Tag("long")
    void aLongMigrationIsAnOutageWithItsCauseAndMayTakeLongerThanAnyOtherStatement() throws Exception {
        JdbcAddress older = newDatabase();
        Flyway.configure()
                .dataSource(older.url(), older.user(), older.password())
                .locations("classpath:io/aligateway/migrations/postgresql")
                .target("5")
                .load()
                .migrate();
        Postgres.tablesOf(older).execute("""
                CREATE FUNCTION dawdle() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
                    IF to_regclass('ali_message_by_pilot') IS NULL THEN PERFORM pg_sleep(32); END IF; END $$;
                CREATE EVENT TRIGGER slow ON ddl_command_start WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION dawdle()""");

        try (Database upgraded = Database.open(older)) {
            assertThat(upgraded.trouble()).contains("is still being migrated");
            Waiting.patiently().until(() -> upgraded.trouble() == null);
        }
    }
}
