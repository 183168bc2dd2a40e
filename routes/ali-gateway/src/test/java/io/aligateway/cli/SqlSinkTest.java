package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.state.State;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlSinkTest extends ConfiguredGateway {
    private Tables startOnPostgres(String table, String statement) throws Exception {
        JdbcAddress address = Postgres.common().newDatabase();
        Postgres.tablesOf(address).execute("CREATE TABLE calls (" + table + ")");
        start("sinks: [{name: cad, to: \"sql:%s\", database: {url: \"%s\", user: %s}}]"
                .formatted(statement, address.url(), address.user()));
        return Postgres.tablesOf(address);
    }

    @Test
    void postgresTakesTextIntoColumnsOfOtherTypes() throws Exception {
        Tables cad = startOnPostgres(
                "at timestamptz, event jsonb, id uuid, esn integer, street text, zip integer, findings jsonb",
                "INSERT INTO calls VALUES (:#receivedAt, :#json, :#id, :#esn, :#street, :#zip, :#findings)");
        send(Screens.call(1));

        cad.expect(
                "SELECT at > now() - INTERVAL '1 hour', event ->> 'id' = id::text, esn = (event ->> 'esn')::integer, street = event #>> '{address,street}', zip FROM calls",
                "true|true|true|true|null");
    }

    @Test
    @Tag("long")
    void aStatementBehindALockIsEndedOnTheServerAndTheSinkIsDown() throws Exception {
        Tables cad =
                startOnPostgres("phone text", "INSERT INTO calls VALUES (:#callbackNumber)?template.queryTimeout=1");
        try (Connection other = cad.connect()) {
            other.createStatement().execute("BEGIN; LOCK TABLE calls");
            send(Screens.call(1));

            Waiting.patiently().until(() -> sink("cad").status().cause().contains("canceling statement"));
            assertThat(
                            cad.rows(
                                    "SELECT COUNT(*) <= 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"))
                    .containsExactly("true");
        }
        cad.expect("SELECT phone FROM calls", "5205550001");
    }

    @Test
    void aMisspeltParameterIsNamedBeforeAnyCallComes() throws IOException {
        start("sinks: [{name: cad, to: \"sql:INSERT INTO calls VALUES (:#CamelAliId, :#calbackNumber)\"}]");

        assertThat(sink("cad").status().cause())
                .isEqualTo(
                        "its statement has the parameter :#calbackNumber, which no message has; the nearest known one is :#callbackNumber");
    }

    @ParameterizedTest
    @CsvSource({"sqlserver,18456,S0001", "oracle,1017,72000", "mariadb,1044,42000"})
    @Tag("long")
    void aRefusedLoginIsTriedOnceWhateverItsState(String vendor, int code, String state) throws Exception {
        withDriver(vendor, code, state, driver -> {
            Waiting.patiently().until(() -> sink("cad").status().state() == State.STOPPED);
            assertThat(driver.attempts).hasValue(1);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "sqlserver,2628,S0001",
        "sqlserver,245,S0001",
        "oracle,12899,72000",
        "oracle,1722,42000",
        "mariadb,1265,01000"
    })
    @Tag("long")
    void aBadValueIsGivenUpWithoutBeingQuoted(String vendor, int code, String state) throws Exception {
        withDriver(
                vendor,
                code,
                state,
                driver -> journal()
                        .expect(
                                "SELECT message FROM error",
                                "a message of kind ali: the database refuses a value for the column who, with error "
                                        + code));
    }

    private void withDriver(String vendor, int code, String state, Consumer<RefusingDriver> check) throws Exception {
        RefusingDriver driver = new RefusingDriver();
        DriverManager.registerDriver(driver);
        try {
            start(
                    "sinks: [{name: cad, to: \"sql:INSERT INTO calls VALUES (:#id)\", database: {url: \"jdbc:%s://stand-in/%d/%s\"}}]"
                            .formatted(vendor, code, state));
            send(Screens.call(1));
            check.accept(driver);
        } finally {
            DriverManager.deregisterDriver(driver);
        }
    }
}
