package io.aligateway.cli;

import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Tables;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

@Tag("long")
class LateReplayOnPostgresTest extends LateReplayTest {

    private JdbcAddress address;

    @BeforeEach
    void usePostgres() throws IOException, SQLException {
        address = Postgres.common().newDatabase();
        database = "database: {url: \"" + address.url() + "\", user: " + address.user() + "}\n";
    }

    @Override
    Tables records() {
        return Postgres.tablesOf(address);
    }
}
